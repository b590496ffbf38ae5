# A cluster of three nodes behind a proxy, at http://localhost:8080:
#   POSTGRES_PASSWORD=... docker compose --file packaging/compose.yaml up --build
name: tilejam

services:
  proxy:
    image: caddy:2
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./Caddyfile:/etc/caddy/Caddyfile:ro"]
    depends_on: [node]
    restart: unless-stopped

  node:
    build: ..
    deploy:
      replicas: 3
    environment:
      TILEJAM_DATABASE: host=postgres user=tilejam dbname=tilejam password='${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}'
      TILEJAM_NATS: nats://nats:4222
      TILEJAM_TRUSTED_PROXY: 172.29.86.0/24
    depends_on:
      postgres:
        condition: service_healthy
      nats:
        condition: service_started
    # A node tries for 25 s to save its rooms.
    stop_grace_period: 30s
    restart: unless-stopped

  postgres:
    image: postgres:17
    environment:
      POSTGRES_USER: tilejam
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set POSTGRES_PASSWORD}
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, tilejam]
      interval: 2s
      retries: 30
    restart: unless-stopped

  nats:
    image: nats:2
    restart: unless-stopped

networks:
  default:
    ipam:
      config:
        - subnet: 172.29.86.0/24

volumes:
  postgres:
