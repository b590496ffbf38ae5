SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public._sqlx_migrations (
    version bigint NOT NULL,
    description text NOT NULL,
    installed_on timestamp with time zone DEFAULT now() NOT NULL,
    success boolean NOT NULL,
    checksum bytea NOT NULL,
    execution_time bigint NOT NULL
);
CREATE TABLE public.accounts (
    name text NOT NULL,
    folded text NOT NULL,
    password text NOT NULL,
    created_at bigint NOT NULL
);
CREATE TABLE public.archive (
    revision bigint NOT NULL
);
CREATE TABLE public.archived_pack_levels (
    pack text NOT NULL,
    level text NOT NULL,
    rank bigint NOT NULL,
    name text NOT NULL
);
CREATE TABLE public.archived_packs (
    id text NOT NULL,
    source text NOT NULL,
    game text NOT NULL,
    title text NOT NULL,
    published_at bigint NOT NULL,
    removed_at bigint
);
CREATE TABLE public.attempts (
    number bigint NOT NULL,
    played bigint NOT NULL,
    tester bigint NOT NULL,
    token bigint,
    source bigint NOT NULL,
    player text NOT NULL,
    bot bigint NOT NULL,
    ended bigint NOT NULL,
    way bigint,
    moves bigint NOT NULL,
    undos bigint NOT NULL,
    restarts bigint NOT NULL,
    millis bigint,
    posted_at bigint NOT NULL,
    bytes bigint NOT NULL,
    way_text text,
    trail bytea NOT NULL,
    line text NOT NULL,
    inputs text
);
ALTER TABLE public.attempts ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.attempts_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.comments (
    number bigint NOT NULL,
    played bigint NOT NULL,
    source bigint NOT NULL,
    bytes bigint NOT NULL,
    posted_at bigint NOT NULL,
    cell text NOT NULL,
    player text NOT NULL,
    text text NOT NULL,
    line text NOT NULL
);
ALTER TABLE public.comments ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.comments_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.comparisons (
    account text NOT NULL,
    first bigint NOT NULL,
    second bigint NOT NULL,
    challenge text NOT NULL,
    design text NOT NULL,
    made_at bigint NOT NULL
);
CREATE TABLE public.levels (
    number bigint NOT NULL,
    id text NOT NULL,
    game text NOT NULL,
    name text NOT NULL,
    grid text NOT NULL,
    solution text NOT NULL,
    cell text NOT NULL,
    authors text NOT NULL,
    lesson text,
    parent text,
    moves bigint NOT NULL,
    ratings text NOT NULL,
    published_at bigint NOT NULL,
    revision bigint NOT NULL,
    collection text,
    copied_from text DEFAULT '[]'::text NOT NULL,
    removed_at bigint,
    extras text,
    score bigint
);
ALTER TABLE public.levels ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.levels_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.lobby (
    room text NOT NULL,
    json text NOT NULL,
    heads bigint NOT NULL,
    written_at bigint NOT NULL
);
CREATE TABLE public.nodes (
    id text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE public.pack_levels (
    pack text NOT NULL,
    id text NOT NULL,
    revision bigint NOT NULL,
    room text,
    people text DEFAULT '[]'::text NOT NULL,
    seen_at bigint DEFAULT 0 NOT NULL,
    name text NOT NULL,
    version text NOT NULL,
    effort bigint NOT NULL,
    verdict text,
    profile text,
    caveats text NOT NULL,
    authors text NOT NULL,
    origin text NOT NULL,
    grid text NOT NULL,
    given text,
    given_for text NOT NULL,
    extras text
);
CREATE TABLE public.packs (
    id text NOT NULL,
    game text NOT NULL,
    title text NOT NULL,
    keys text NOT NULL,
    level_order text NOT NULL,
    revision bigint NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    unmeasured_bytes bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.played_versions (
    number bigint NOT NULL,
    pack text NOT NULL,
    level text NOT NULL,
    version text NOT NULL,
    grid text NOT NULL,
    given_at bigint NOT NULL
);
ALTER TABLE public.played_versions ALTER COLUMN number ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.played_versions_number_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.room_log (
    room text NOT NULL,
    seq bigint NOT NULL,
    updates bytea NOT NULL
);
CREATE TABLE public.room_records (
    room text NOT NULL,
    name text NOT NULL,
    json text NOT NULL
);
CREATE TABLE public.rooms (
    id text NOT NULL,
    game text NOT NULL,
    created_at bigint NOT NULL,
    updated_at bigint NOT NULL,
    owner text,
    epoch bigint DEFAULT 0 NOT NULL,
    pack text
);
CREATE TABLE public.visitors (
    id text NOT NULL,
    account text,
    signed_in_until bigint NOT NULL,
    revision bigint NOT NULL,
    former_account text
);
CREATE TABLE public.withdrawals (
    number bigint NOT NULL,
    id text NOT NULL,
    revision bigint NOT NULL
);
INSERT INTO public._sqlx_migrations VALUES (1, '0001_initial', '2026-12-24 22:07:17.38358+00', true, '\x56487dc950d1a85c6a268d73d7db7a5171a5dff7f2db52f83983c4f86188523e68d61e8cda137951e7ad25f64d15a34a', 105713390);
INSERT INTO public._sqlx_migrations VALUES (2, '0002_leases', '2026-12-24 22:07:17.493112+00', true, '\xc8c55a9ca91ec0438b206597912804f145bd7e62ce04afcc3d94106b3d6c81f045ba291935379695412c4d6e478ab864', 15157448);
INSERT INTO public._sqlx_migrations VALUES (3, '0003_claims', '2026-12-24 22:07:17.513183+00', true, '\x2aa35a0f74b9621bc236d427d4e5da3575cddc1ab1ca0308364f6173e84227c1346d23a8227f07e433b12145b689a739', 7967718);
INSERT INTO public._sqlx_migrations VALUES (4, '0004_extras', '2026-12-24 22:07:17.525168+00', true, '\x2a760156cce7928ad92ea3bc6c33eb496746b8770d3b3ad44412ccc0d233772915704cc9c7fce53b3dcc3aa6969c4818', 3883758);
INSERT INTO public._sqlx_migrations VALUES (5, '0005_packs', '2026-12-24 22:07:17.533142+00', true, '\x0f2d936c84b68254a47e3a0b2c1629cb572a6def3f5810f9c1d8fb7d6b09507b168bbe3657747dc309d01755794eb021', 32159744);
INSERT INTO public._sqlx_migrations VALUES (6, '0006_attempts', '2026-12-24 22:07:17.569236+00', true, '\x5b5ff861c323673878104f0d14fcbfb42f0307fc524c2bce7405614f58405799f13b8c50fc674166ec74ddc5a35fcf1f', 39444687);
INSERT INTO public._sqlx_migrations VALUES (7, '0007_archived_packs', '2026-12-24 22:07:17.613183+00', true, '\x84167efd1fbc1a468882317ba60ec5cf2a9303656bfb2ea30e74c970bd5baf2f01f9ec55ed9440135a2fa691b055d452', 32004151);
INSERT INTO public._sqlx_migrations VALUES (8, '0008_scores', '2026-12-24 22:07:17.649263+00', true, '\x883e99cbc16e0b8a4956d70263f389455ff5404f4f8536f580ac511addf7646e0e4cebc5c85fc21f852e158d59401d2f', 8015309);
INSERT INTO public.accounts VALUES ('Rater', 'rater', '$argon2id$v=19$m=19456,t=2,p=1$Moh1tq0E8P9XxaTAz4JJEA$joFZnvWiLBww+uQI2o6l1XF83CLLfubb9NEVCcLECHk', 1798150038197);
INSERT INTO public.archive VALUES (93637656);
INSERT INTO public.archived_pack_levels VALUES ('SF1AWJCKg4w5', 'bb9031d0eb2e43db', 0, 'Two');
INSERT INTO public.archived_pack_levels VALUES ('SF1AWJCKg4w5', '2725b5aff42489ab', 1, 'One');
INSERT INTO public.archived_pack_levels VALUES ('SF1AWJCKg4w5', '0999169f73f889e2', 2, 'Three');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '0503f40e684c8b81', 0, 'First steps');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '0cf7263bb206391e', 1, 'Loose words');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'dc6e076003b95a2e', 2, 'Rockfall');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '568323594ee54a6f', 3, 'The hedge');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'f91cacd6fc8ea0d8', 4, 'Unfinished sentence');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'ae13e5f8dc1afd5e', 5, 'Someone else');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'edd687c0bd52f94f', 6, 'Mind your step');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '29dcbb2620cc1d29', 7, 'The ford');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '57fb792305fdff42', 8, 'Too warm');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'dfb3668bb76459ca', 9, 'The courier');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'f3800e1da992b404', 10, 'Rush hour');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '88c689fde7f243dd', 11, 'Alchemy');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'f61c0dcf2be1b2fe', 12, 'True to itself');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'ceffac7d44403b00', 13, 'In step');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '16cc725e272aa10c', 14, 'Look within');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'c6253123440b0147', 15, 'At arm''s length');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'dd81deeb6c4eb30f', 16, 'The torch');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '2e237cf4f49cafc8', 17, 'Remote control');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', 'e414473961ac5bf9', 18, 'Volunteers');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba', '963c29f5317fab56', 19, 'One small word');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', '1ec54f361532b3c5', 0, 'First shift');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', '8ec368b6f0e35e2b', 1, 'Round the back');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', '5eb8e3aaff25f6f9', 2, 'Elbow');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', '69446e1342e0bb4a', 3, 'Mind the corner');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', '2db121ecfc45587d', 4, 'Far one first');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', 'f1c617b65b83ed13', 5, 'Not yet');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', '6c8efad3a96aa632', 6, 'Back door');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', 'f79d46a0eb17836b', 7, 'Side by side');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', 'ed3296ed80703525', 8, 'Lay-by');
INSERT INTO public.archived_pack_levels VALUES ('lessons-sokoban', 'b10f3ae257d5930e', 9, 'Stocktaking');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '3df32b24e21dcac0', 0, 'Both at once');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', 'f7ee245c3fdaf9b1', 1, 'Second opinion');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', 'd94d65d33ab55ec2', 2, 'Double lock');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '970fe4d604eb662a', 3, 'Sunken treasure');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '320ae7059bfd57bb', 4, 'Uncorked');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '1d545cb54dc7a6f3', 5, 'Special delivery');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '47c65c183b6318b5', 6, 'Long distance');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '72496f2cbd1964f6', 7, 'Head in the clouds');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '6bc257933740c54b', 8, 'Planting season');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '5e57ef6d03c40ea2', 9, 'The orchard');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', 'e8c33aa893e1dec4', 10, 'Down the well');
INSERT INTO public.archived_pack_levels VALUES ('lessons-baba_full', '87691d969d7b9fa2', 11, 'Say it yourself');
INSERT INTO public.archived_packs VALUES ('SF1AWJCKg4w5', 'pack Q1bON81w4Qtb', 'sokoban', 'Steps', 1798150039083, NULL);
INSERT INTO public.archived_packs VALUES ('lessons-baba', 'lessons baba', 'baba', 'Baba lessons', 1798150037702, NULL);
INSERT INTO public.archived_packs VALUES ('lessons-sokoban', 'lessons sokoban', 'sokoban', 'Sokoban lessons', 1798150037728, NULL);
INSERT INTO public.archived_packs VALUES ('lessons-baba_full', 'lessons baba_full', 'baba_full', 'Full Baba lessons', 1798150037779, NULL);
INSERT INTO public.attempts OVERRIDING SYSTEM VALUE VALUES (1, 1, -7247303409676903292, NULL, 59190, 'Bot', 1, 1, 224556064601851181, 2, 0, 0, NULL, 1798150038393, 543, 'Pushes the box to the goal', '\x010101000201010003010101', 'rr', NULL);
INSERT INTO public.attempts OVERRIDING SYSTEM VALUE VALUES (2, 2, -8766405585945795006, NULL, 59190, 'Tester', 0, 1, NULL, 1, 1, 1, 900, 1798150038416, 524, NULL, '\x010101000201020103010100', 'r', 'rrzxr');
INSERT INTO public.comments OVERRIDING SYSTEM VALUE VALUES (1, 2, 59190, 517, 1798150038468, '{"x":2,"y":1}', 'Tester', 'Too <long>', 'r');
INSERT INTO public.comparisons VALUES ('Rater', 43, 45, 'first', 'equal', 1798150038263);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (1, '0503f40e684c8b81', 'baba', 'First steps', 'B12....aa
....__..a
.boo__.f.
...o__.o.
a..ooooo.
aa.......
aaa...F13', 'rrddrrrruu', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'The words on the board are the rules: they say who you are and what to walk to.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037675, 2846255, NULL, '[]', NULL, NULL, 9);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (2, '0cf7263bb206391e', 'baba', 'Loose words', 'B...__..V
1b..__..1
2o..__..3
.ooRK....
a...___o_
aa..___v_
aaa.___a_', 'drrdrrrrdd', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Words are things too, and give way to a shove if there is room behind them.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037675, 2846255, NULL, '[]', NULL, NULL, 91);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (3, 'dc6e076003b95a2e', 'baba', 'Rockfall', 'R15__a.f.
...__...a
.b..__r__
...r..r._
....__.._
a...__...
B12.__F13', 'rrdrrruuru', '000011000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is PUSH slides ahead of you, so think about where it will end up.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037675, 2846255, NULL, '[]', NULL, NULL, 76);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (4, '568323594ee54a6f', 'baba', 'The hedge', 'B12.......
.....aaaaa
._A_.aoooa
..1..aoooa
._6_.aoofa
b....aaaaa
.......F13', 'uurrrrdrrrr', '000000001000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A rule holds only while its words stay in line.', NULL, 11, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037675, 2846255, NULL, '[]', NULL, NULL, 214);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (5, 'f91cacd6fc8ea0d8', 'baba', 'Unfinished sentence', 'aa.....a
a.F1....
.....__.
..b.....
.__..3..
......of
B12...oo', 'rrrrdldluuudddrrr', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Three words in a line make a rule, read left to right or top to bottom.', NULL, 17, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037676, 2846255, NULL, '[]', NULL, NULL, 222);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (6, 'ae13e5f8dc1afd5e', 'baba', 'Someone else', 'a....._k..F
.b..K._.._1
......_o._3
..B12._o___
......_ooo.
a....._a_o.
aa...._a_fa', 'urrrdrdlluldddddrrdd', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'YOU is whoever the rule names, and names can be replaced.', NULL, 20, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037676, 2846255, NULL, '[]', NULL, NULL, 228);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (7, 'edd687c0bd52f94f', 'baba', 'Mind your step', 'S14....s.
...s.....
.b..sF1..
..3.....s
.s..s.s..
.........
B12..s..f', 'drrrrrlddrruudddr', '000000000011000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Touching what is KILL is the end of you, so find a safe place to push from.', NULL, 17, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037676, 2846255, NULL, '[]', NULL, NULL, 222);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (8, '29dcbb2620cc1d29', 'baba', 'The ford', 'B...b...R
1.r...r.1
2.......5
gggg.gggg
ggggggggg
ggggggggg
a.gg..gga
G10.f.F13', 'lldldrruurrrrdllulddddddd', '000011000000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is SINK swallows one thing and goes down with it.', NULL, 25, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037677, 2846255, NULL, '[]', NULL, NULL, 395);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (9, '57fb792305fdff42', 'baba', 'Too warm', 'L18..ll..a
.....ll...
.B12..ll.f
_1_...ll..
.9.b.ll...
.....ll...
a...ll.F13', 'urulrrrrrr', '000000000000001000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'HOT is only a danger to what is MELT.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037678, 2846255, NULL, '[]', NULL, NULL, 214);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (10, 'dfb3668bb76459ca', 'baba', 'The courier', 'aa_aaa_aa_F
__________1
k..3.......
___________
..K1..7...a
.......b...
a..of...B12', 'ullddlssssss', '000000010000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is MOVE takes a step every turn, even a turn that you spend waiting.', NULL, 12, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037679, 2846255, NULL, '[]', NULL, NULL, 214);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (11, 'f3800e1da992b404', 'baba', 'Rush hour', 'B12.b.S14
____o____
___s..___
__..s.___
____o____
___..s.__
__s...___
____o____
S17.f.F13', 'ssssddddssdddd', '000000110011000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Watch the rhythm of the patrols, and let a turn pass when it is not safe.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037679, 2846255, NULL, '[]', NULL, NULL, 8);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (12, '88c689fde7f243dd', 'baba', 'Alchemy', 'aa...._B12
a.R..._ava
......_V13
...1.r____
.b..V...__
.r......__
a......a__', 'uuuurdddurdrr', '000100000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A rule with a noun at each end turns the first thing into the second.', NULL, 13, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037680, 2846255, NULL, '[]', NULL, NULL, 226);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (13, 'f61c0dcf2be1b2fe', 'baba', 'True to itself', 'F1...F..a
.........
a..b.....
.......__
..F....13
.f....1__
B12...R__', 'urrrullldddlldrrrrdllll', '010100000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A thing that is said to be itself cannot be turned into anything else.', NULL, 23, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037680, 2846255, NULL, '[]', NULL, NULL, 391);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (14, 'ceffac7d44403b00', 'baba', 'In step', 'B12._.K12
.b.._...k
..s._....
s..._.3..
..s._....
.s.f_....
S14._F1.a', 'rrulllddrurdddd', '000000000011000011', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'When two things are YOU, both obey every move, unless something is in the way.', NULL, 15, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037680, 2846255, NULL, '[]', NULL, NULL, 152);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (15, '16cc725e272aa10c', 'baba', 'Look within', 'a.K12___
....._f_
.k...___
..F13..a
_......a
__....__
___aa___', 'rrrdlrrdlldluu', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'When the prize is out of reach, ask what else could be WIN.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037681, 2846255, NULL, '[]', NULL, NULL, 232);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (16, 'c6253123440b0147', 'baba', 'At arm''s length', 'S14..s_F_a
.....s_1_a
..3..s.._a
.....s____
.r.b.s_R15
...r.s____
f....s_B12', 'ldluulurrrddlddruuulurrddddllll', '000011000011000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Words can go where you cannot, if you have something to reach with.', NULL, 31, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037681, 2846255, NULL, '[]', NULL, NULL, 435);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (44, '2725b5aff42489ab', 'sokoban', 'Level 1', '#####
#@$.#
#####', 'r', '000', '[{"name":"Importer","bot":false,"visitor":null},{"name":"Keke","bot":true,"visitor":null}]', NULL, NULL, 1, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150038061, 45621992, NULL, '[]', NULL, NULL, 71);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (17, 'dd81deeb6c4eb30f', 'baba', 'The torch', '_a.....a_
..S1.9...
_.....l._
__b....__
____s____
L18_o_B12
L15_o_S14
___afaF13', 'rrrrurullulddddddd', '000011000011000100', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Heat can clear a path, once the thing in your way is able to melt.', NULL, 18, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037683, 2846255, NULL, '[]', NULL, NULL, 392);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (18, '2e237cf4f49cafc8', 'baba', 'Remote control', '_a...b.a_
_.K....._
__.R1.7._
___...___
____o____
B12_g.r._
____o____
.k..g_G10
____v_V13', 'drrdlldlludrudddddd', '000000010000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What you cannot reach can still be told to move, one name at a time.', NULL, 19, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037684, 2846255, NULL, '[]', NULL, NULL, 307);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (19, 'e414473961ac5bf9', 'baba', 'Volunteers', 'G10_f_F13
____g____
K12_g_aaa
____o____
a.v...v.a
.........
.V.1..K..
....k....', 'rrrulllullurruurruuuu', '000100000000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'The crossing will cost more than one of you, so find some more.', NULL, 21, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037689, 2846255, NULL, '[]', NULL, NULL, 236);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (20, '963c29f5317fab56', 'baba', 'One small word', 'B12_v_G10
____g____
.W_w...r.
.1.w.....
.6_w.._._
b..w._R.5
a..w.__._
aa.w._V.3', 'uurrrrrrurddurullldludrrrddduuuullluu', '000000001000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'There is a single IS to spare, and it has three jobs to do.', NULL, 37, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037689, 2846255, NULL, '[]', NULL, NULL, 355);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (21, '1ec54f361532b3c5', 'sokoban', 'First shift', '#######
#-----#
#@$--.#
#-----#
#######', 'rrr', '000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Walk into a box to push it onto the goal.', NULL, 3, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037717, 19154620, NULL, '[]', NULL, NULL, 71);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (22, '8ec368b6f0e35e2b', 'sokoban', 'Round the back', '#######
#-----#
#.-@$-#
#-----#
#######', 'urrdlll', '000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'You can only push, so get behind the box first.', NULL, 7, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037717, 19154620, NULL, '[]', NULL, NULL, 71);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (23, '5eb8e3aaff25f6f9', 'sokoban', 'Elbow', '#######
###---#
#@-$--#
####-##
####.##
#######', 'rrurdd', '000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'To turn a box, leave yourself room to walk round it.', NULL, 6, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037717, 19154620, NULL, '[]', NULL, NULL, 84);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (24, '69446e1342e0bb4a', 'sokoban', 'Mind the corner', '#######
#--#--#
#-$@--#
#--#-.#
#-----#
#######', 'rddllulurrrurd', '011', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A box in a corner never comes out. Undo is your friend.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037717, 19154620, NULL, '[]', NULL, NULL, 84);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (25, '2db121ecfc45587d', 'sokoban', 'Far one first', '########
#----###
#-$-$..#
#@---###
########', 'rrurrlullldrrr', '110', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Fill the deepest goal before the way to it is blocked.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037717, 19154620, NULL, '[]', NULL, NULL, 91);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (26, 'f1c617b65b83ed13', 'sokoban', 'Not yet', '#######
###-###
#--*--#
#-#$#-#
#--.-@#
#---###
#######', 'uulldurrddlldllurluur', '111', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A box that is on a goal may have to leave it for a while.', NULL, 21, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037718, 19154620, NULL, '[]', NULL, NULL, 407);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (27, '6c8efad3a96aa632', 'sokoban', 'Back door', '#########
#---#####
#-#-----#
#--@$---#
###.#####
#########', 'urrdluld', '001', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Push a box the wrong way to open a path behind it.', NULL, 8, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037718, 19154620, NULL, '[]', NULL, NULL, 84);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (28, 'f79d46a0eb17836b', 'sokoban', 'Side by side', '#######
#.--#-#
#-$$--#
##-#@-#
#.----#
#######', 'dlluuddrruululddurrddll', '111', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Two boxes together against a wall are stuck for good.', NULL, 23, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037718, 19154620, NULL, '[]', NULL, NULL, 182);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (29, 'ed3296ed80703525', 'sokoban', 'Lay-by', '########
###--###
#--$-$-#
#-#-.#-#
#--.--@#
########', 'lluuulddrdrruulrddlluluurd', '111', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Park one box out of the way while another passes.', NULL, 26, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037718, 19154620, NULL, '[]', NULL, NULL, 212);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (30, 'b10f3ae257d5930e', 'sokoban', 'Stocktaking', '########
##-----#
#-$#$--#
#-..--##
#--.#$-#
#--@---#
########', 'uurruuldullddldrdrrruullruurrdluldrdl', '222', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Work out the order before you touch anything.', NULL, 37, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037718, 19154620, NULL, '[]', NULL, NULL, 258);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (31, '3df32b24e21dcac0', 'baba_full', 'Both at once', 'BABA IS YOU tile tile . . grass tree
. . . . . . . . grass
. baba . . . . WIN . .
grass . . AND . . . . .
grass grass . . . . . flower .
tree grass grass . . . flower grass flower', 'ddrruuuddrrruurull', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'AND lets one sentence say two things, so a rule can grow without being broken.', NULL, 18, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037738, 31926923, NULL, '[]', NULL, NULL, 232);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (32, 'f7ee245c3fdaf9b1', 'baba_full', 'Second opinion', 'WALL IS tile STOP wall wall grass . FLAG IS WIN
. . . . . wall . . . . .
. . . . . wall . wall wall wall .
. NOT . . baba wall . wall flag wall .
. . . . grass wall . wall wall wall .
. . . grass grass wall flower . . . .
BABA IS YOU grass tree wall grass flower WALL IS STOP', 'dllllurdruuuddrrrrrr', '000000000000000100', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A rule with NOT overrules the same rule without it, wherever that one stands.', NULL, 20, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037739, 31926923, NULL, '[]', NULL, NULL, 304);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (33, 'd94d65d33ab55ec2', 'baba_full', 'Double lock', 'KEY IS OPEN AND PUSH wall tree grass FLAG IS WIN
wall wall wall wall wall wall wall wall wall wall wall
grass . . . . wall wall wall grass . flower
. baba key . . wall wall wall . flag .
. . . . tile door tile door tile . .
. . key wall . wall wall wall flower . grass
grass . . . . wall wall wall wall wall wall
wall wall wall wall wall wall tree WALL IS STOP grass
DOOR IS SHUT AND STOP wall grass grass BABA IS YOU', 'rurdrdddllulurrrrrrrur', '001100000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is OPEN and what is SHUT destroy each other, one for one.', NULL, 22, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037740, 31926923, NULL, '[]', NULL, NULL, 237);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (34, '970fe4d604eb662a', 'baba_full', 'Sunken treasure', 'BOX HAS tile . . grass grass WATER IS SINK
. . . . . . . . . .
. . . FLAG . . . water water .
. baba . . . box . water water water
grass . . . . . . . water water
hedge hedge hedge hedge hedge hedge hedge hedge hedge hedge
BABA IS YOU grass flower grass grass BOX IS PUSH
FLAG IS WIN flower grass grass flower HEDGE IS STOP', 'rruuruldddrrrr', '110000000000010000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'HAS says what a thing leaves behind when it is destroyed.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037746, 31926923, NULL, '[]', NULL, NULL, 199);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (35, '320ae7059bfd57bb', 'baba_full', 'Uncorked', 'ROCK IS PULL wall grass tree grass FLAG IS WIN
wall wall wall wall wall wall wall wall wall wall
grass . . . wall wall wall wall grass flower
. baba . . wall wall wall wall . flag
. . . . rock tile rock tile . .
grass . . wall wall wall wall wall flower grass
wall wall wall wall wall tree grass wall wall wall
BABA IS YOU wall grass grass flower WALL IS STOP', 'rrdllururddrrlllluurrddrrrrrru', '000000000011000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is PULL will not be pushed, but it follows you when you walk away.', NULL, 30, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037754, 31926923, NULL, '[]', NULL, NULL, 170);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (36, '1d545cb54dc7a6f3', 'baba_full', 'Special delivery', 'BELT IS SHIFT wall grass wall wall FLAG IS tile wall
wall wall wall wall wall wall wall wall wall belt:u wall
grass . . . . wall grass flower wall belt:u wall
. baba . WIN . wall wall wall wall belt:u wall
. . . . tile belt+skull belt belt+skull belt belt:u wall
flag . . . . wall wall wall wall wall wall
wall wall wall wall wall wall grass SKULL IS DEFEAT grass
BABA IS YOU grass tree grass flower grass WALL IS STOP', 'rrurdldrdddllll', '110000001100000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'SHIFT carries whatever lies on it, even to where you cannot go.', NULL, 15, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037756, 31926923, NULL, '[]', NULL, NULL, 166);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (37, '47c65c183b6318b5', 'baba_full', 'Long distance', 'LOVE IS TELE wall water water wall FLAG IS tile wall
wall wall wall wall water water wall . . . wall
grass . . wall wall water wall . . . .
baba WIN . love wall water wall . . love .
. . . . wall water wall flag . . grass
wall wall wall wall wall water wall wall wall wall wall
BABA IS YOU water water water water water WALL IS STOP', 'rrrduuuuldddl', '000000001100000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Step on something that is TELE and you come out at its twin, and so does a word.', NULL, 13, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037759, 31926923, NULL, '[]', NULL, NULL, 228);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (38, '72496f2cbd1964f6', 'baba_full', 'Head in the clouds', 'BABA IS tile grass water water grass FLAG IS WIN AND tile
IS . . . water water . . . . . .
YOU . . . . water water . . . FLOAT .
. . FLOAT . . water water . . . . .
grass baba . . water water water . flag . . flower
tree grass . water water water grass grass flower WATER IS SINK', 'ruuurrrrrdrrrdruudddlll', '110000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is FLOAT touches only other things that float, for better and for worse.', NULL, 23, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037761, 31926923, NULL, '[]', NULL, NULL, 311);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (39, '6bc257933740c54b', 'baba_full', 'Planting season', 'ROCK ON GRASS IS FLAG hedge tree FLAG IS WIN
hedge hedge hedge hedge hedge hedge hedge hedge hedge hedge
flower . . hedge . . . . grass hedge
. baba rock . . . hedge . . hedge
. . . hedge . . . . . hedge
hedge hedge hedge hedge hedge hedge hedge hedge hedge hedge
BABA IS YOU tile tile tile tile ROCK IS PUSH
tree flower tile tile tile tile flower HEDGE IS STOP', 'rrrdrulurrrr', '000011000000001100', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'ON makes a rule hold only for the pieces that stand on the right thing.', NULL, 12, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037763, 31926923, NULL, '[]', NULL, NULL, 131);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (40, '5e57ef6d03c40ea2', 'baba_full', 'The orchard', 'TREE MAKE FRUIT hedge water water grass FRUIT IS PUSH
hedge hedge hedge hedge water water hedge hedge hedge hedge
grass . . . water water . . grass flower
baba . tree . water water . . flag .
grass . . . water water flower . . grass
hedge hedge hedge hedge water water hedge hedge hedge hedge
BABA IS YOU hedge water water grass WATER IS SINK
FLAG IS WIN hedge water water flower HEDGE IS STOP', 'rrlrrrrrrr', '110000000000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'MAKE puts a new piece on its maker whenever the last one is gone.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037764, 31926923, NULL, '[]', NULL, NULL, 55);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (41, 'e8c33aa893e1dec4', 'baba_full', 'Down the well', 'KEY IS FALL AND OPEN AND PUSH wall FLAG IS WIN
wall wall wall wall wall wall wall wall wall wall wall
. . . key . . . . wall grass tree
. wall wall wall wall wall skull wall wall wall wall
. wall grass flower grass wall skull wall flower . .
. wall wall wall wall wall skull wall . flag .
. baba . . . tile door tile . . grass
wall wall wall wall wall wall wall wall wall wall wall
DOOR IS SHUT AND STOP wall grass grass SKULL IS DEFEAT
BABA IS YOU grass tree wall flower grass WALL IS STOP', 'luuuurrrrrlllllddddrrrrrrrrru', '111100110000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is FALL drops at once, as far as it can.', NULL, 29, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037766, 31926923, NULL, '[]', NULL, NULL, 159);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (42, '87691d969d7b9fa2', 'baba_full', 'Say it yourself', 'BABA IS tile . . grass grass tree tree
IS . . . . . . grass grass
YOU . . . WORD . . . .
. . baba . . . . . flower
grass . . . . . . . .
tree grass flower . . . tile IS WIN', 'rruurulldddddrrr', '000000000000000001', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'An object that is WORD can stand in a sentence for its own name.', NULL, 16, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150037771, 31926923, NULL, '[]', NULL, NULL, 304);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (43, '7865d7f4657e969b', 'baba', 'A walk', 'B12F13
w.r...
b....f', 'rrrrr', '000000000000000000', '[{"name":"Painter","bot":false,"visitor":null},{"name":"Rockbot","bot":true,"visitor":null}]', NULL, NULL, 5, '{"challenge":{"mean":27.63523138347365,"uncertainty":8.065506316323548},"design":{"mean":25.0,"uncertainty":8.065506316323548},"comparisons":1}', 1798150037948, 80496963, NULL, '[]', NULL, NULL, 10);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (45, '3cad91048d68385c', 'baba', 'Level 1', 'B12F13
b.f...', 'rr', '000000000000000000', '[{"name":"Importer","bot":false,"visitor":null},{"name":"Keke","bot":true,"visitor":null}]', NULL, NULL, 2, '{"challenge":{"mean":22.36476861652635,"uncertainty":8.065506316323548},"design":{"mean":25.0,"uncertainty":8.065506316323548},"comparisons":1}', 1798150038083, 80496963, NULL, '[]', NULL, NULL, 10);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (46, 'bb9031d0eb2e43db', 'sokoban', 'Two', '######
#@$-.#
######', 'rr', '000', '[{"name":"Ada","bot":false,"visitor":null}]', NULL, NULL, 2, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150039053, 93637656, 'Steps', '[]', NULL, NULL, 71);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (47, '0999169f73f889e2', 'sokoban', 'Three', '#######
#-@$-.#
#######', 'rr', '000', '[{"name":"Painter","bot":false,"visitor":null}]', NULL, NULL, 2, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1798150039073, 93637656, 'Steps', '[]', NULL, NULL, 71);
INSERT INTO public.lobby VALUES ('QMtOU7Q5sws7', '{"key":"ymjE3CDXpu2Q3QjRxtVm6H","title":"Ünïcode <title>","level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"people":0,"spectators":0,"playing":false}', 0, 1798150039830);
INSERT INTO public.pack_levels VALUES ('Q1bON81w4Qtb', 'rQqIgAeu', 1, NULL, '[]', 0, 'Two', 'bb9031d0eb2e43db', 2, '{"status":"solved","solution":"rr","shortest":false}', '{"mechanics":[],"difficulty":1.9}', '[]', '[{"name":"Ada","bot":false,"visitor":null}]', '{"parent":null,"copied":null}', '######
#@$-.#
######', 'rr', 'bb9031d0eb2e43db', NULL);
INSERT INTO public.pack_levels VALUES ('Q1bON81w4Qtb', 'cGO2lJnq', 2, NULL, '[]', 0, 'Level 4', 'b48f9c104589194e', 0, NULL, NULL, '[]', '[]', '{"parent":null,"copied":null}', '-------
-------
-------
--@$.--
-------
-------
-------', NULL, 'b48f9c104589194e', NULL);
INSERT INTO public.pack_levels VALUES ('Q1bON81w4Qtb', 'oh4uCPUm', 5, NULL, '[]', 0, 'One', '2725b5aff42489ab', 2, '{"status":"solved","solution":"r","shortest":true}', '{"mechanics":[],"difficulty":1.9}', '[]', '[]', '{"parent":null,"copied":null}', '#####
#@$.#
#####', NULL, '2725b5aff42489ab', NULL);
INSERT INTO public.pack_levels VALUES ('Q1bON81w4Qtb', 'IG9lWYvH', 10, 'y8X03ljij082', '[]', 0, 'Three', '0999169f73f889e2', 2, '{"status":"solved","solution":"rr","shortest":true}', '{"mechanics":[],"difficulty":1.9}', '[]', '[{"name":"Painter","bot":false,"visitor":null}]', '{"parent":null,"copied":null}', '#######
#-@$-.#
#######', NULL, 'eb13d38d1cd56f2c', NULL);
INSERT INTO public.packs VALUES ('Q1bON81w4Qtb', 'sokoban', 'Steps', '{"play":"2XvqdFu6nm6Xg0zM0inl4r","edit":"XYQxTFCZm9tA0LgEht2uZ2","owner":"8RbBOl94yx4GdEKPwyvX01"}', '{"all":["rQqIgAeu","oh4uCPUm","IG9lWYvH","cGO2lJnq"],"removed":["cGO2lJnq"]}', 10, 1798150038299, 1798150039157, 2110);
INSERT INTO public.played_versions OVERRIDING SYSTEM VALUE VALUES (1, 'Q1bON81w4Qtb', 'rQqIgAeu', 'bb9031d0eb2e43db', '######
#@$-.#
######', 1798150038395);
INSERT INTO public.played_versions OVERRIDING SYSTEM VALUE VALUES (2, 'Q1bON81w4Qtb', 'IG9lWYvH', 'eb13d38d1cd56f2c', '#######
#@$--.#
#######', 1798150038433);
INSERT INTO public.room_log VALUES ('QMtOU7Q5sws7', 0, '\x000000ad010ae8edb08ccaa9b007002801046d657461057769647468017d062801046d65746106686569676874017d0328010563656c6c7303302c300177014228010563656c6c7303312c300177013128010563656c6c7303322c300177013228010563656c6c7303332c300177014628010563656c6c7303342c300177013128010563656c6c7303352c300177013328010563656c6c7303302c320177016228010563656c6c7303352c320177016600');
INSERT INTO public.room_log VALUES ('QMtOU7Q5sws7', 1, '\x0000002d010184d2faa0a9d4a00a002801046d657461057469746c65017711c39c6ec3af636f6465203c7469746c653e000000001c010184d2faa0a9d4a00a0128010563656c6c7303302c310177017700');
INSERT INTO public.room_log VALUES ('QMtOU7Q5sws7', 2, '\x0000001c01018bd2f782e9f3f10c0028010563656c6c7303322c310177017200');
INSERT INTO public.room_log VALUES ('BOuTk9AFGAQP', 0, '\x0000011d0111acdcbbc48499bd02002801046d657461057769647468017d052801046d65746106686569676874017d0328010563656c6c7303302c300177012328010563656c6c7303312c300177012328010563656c6c7303322c300177012328010563656c6c7303332c300177012328010563656c6c7303342c300177012328010563656c6c7303302c310177012328010563656c6c7303312c310177014028010563656c6c7303322c310177012428010563656c6c7303332c310177012e28010563656c6c7303342c310177012328010563656c6c7303302c320177012328010563656c6c7303312c320177012328010563656c6c7303322c320177012328010563656c6c7303332c320177012328010563656c6c7303342c320177012300');
INSERT INTO public.room_log VALUES ('aHq7xebqTG0Y', 0, '\x00000106010eadf8f9d496baec08002801046d657461057769647468017d062801046d65746106686569676874017d0328010563656c6c7303302c300177014228010563656c6c7303312c300177013128010563656c6c7303322c300177013228010563656c6c7303332c300177014628010563656c6c7303342c300177013128010563656c6c7303352c300177013328010563656c6c7303302c310177017728010563656c6c7303322c310177017228010563656c6c7303302c320177016228010563656c6c7303352c32017701662801046d657461057469746c65017706412077616c6b2801046d6574610872656d69785f6f660177103738363564376634363537653936396200');
INSERT INTO public.room_log VALUES ('PnKniSblnLV6', 0, '\x000000c7010aa4fdf6d88debf803002801046d657461057769647468017d032801046d65746106686569676874017d0328010563656c6c7303302c300177044241424128010563656c6c7303312c30017702495328010563656c6c7303322c30017703594f5528010563656c6c7303302c3101770c67726173732b626162613a7528010563656c6c7303322c31017704666c616728010563656c6c7303302c32017704464c414728010563656c6c7303312c32017702495328010563656c6c7303322c3201770357494e00');
INSERT INTO public.room_log VALUES ('y8X03ljij082', 0, '\x0000017201168ff6c3bdc59fa20d002801046d657461057769647468017d072801046d65746106686569676874017d0328010563656c6c7303302c300177012328010563656c6c7303312c300177012328010563656c6c7303322c300177012328010563656c6c7303332c300177012328010563656c6c7303342c300177012328010563656c6c7303352c300177012328010563656c6c7303362c300177012328010563656c6c7303302c310177012328010563656c6c7303312c310177014028010563656c6c7303322c310177012428010563656c6c7303352c310177012e28010563656c6c7303362c310177012328010563656c6c7303302c320177012328010563656c6c7303312c320177012328010563656c6c7303322c320177012328010563656c6c7303332c320177012328010563656c6c7303342c320177012328010563656c6c7303352c320177012328010563656c6c7303362c32017701232801046d657461057469746c65017705546872656500');
INSERT INTO public.room_log VALUES ('y8X03ljij082', 1, '\x000000250101d7efb7bd86b1d80400a88ff6c3bdc59fa20d0a0177012d018ff6c3bdc59fa20d010a01000000250101d7efb7bd86b1d80401a88ff6c3bdc59fa20d0b01770140018ff6c3bdc59fa20d010b010000001c0101d7efb7bd86b1d8040228010563656c6c7303332c310177012400');
INSERT INTO public.room_log VALUES ('aGZ2zdfAkEWO', 0, '\x000001690115e8f98787cec89b0d002801046d657461057769647468017d062801046d65746106686569676874017d0328010563656c6c7303302c300177012328010563656c6c7303312c300177012328010563656c6c7303322c300177012328010563656c6c7303332c300177012328010563656c6c7303342c300177012328010563656c6c7303352c300177012328010563656c6c7303302c310177012328010563656c6c7303312c310177014028010563656c6c7303322c310177012428010563656c6c7303342c310177012e28010563656c6c7303352c310177012328010563656c6c7303302c320177012328010563656c6c7303312c320177012328010563656c6c7303322c320177012328010563656c6c7303332c320177012328010563656c6c7303342c320177012328010563656c6c7303352c32017701232801046d65746107707572706f7365017707736f6c76696e672801046d657461057469746c6501770354776f00');
INSERT INTO public.room_log VALUES ('aGZ2zdfAkEWO', 1, '\x00000044010384e2dcfebc9efd0b00a8e8f98787cec89b0d00017d0528010563656c6c7303332c310177012ea8e8f98787cec89b0d0b0177012301e8f98787cec89b0d0200010b0100000045010384e2dcfebc9efd0b03a8e8f98787cec89b0d070177012da8e8f98787cec89b0d0c0177012da8e8f98787cec89b0d120177012d01e8f98787cec89b0d0307010c01120100000027010184e2dcfebc9efd0b06a8e8f98787cec89b0d140177034f6e6501e8f98787cec89b0d011401');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'bots', '[]');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'cold/version/0', '{"level":{"game":"baba","rows":["B12F13","......","b....f"]},"title":"","work":[]}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'keys', '{"watch":"ymjE3CDXpu2Q3QjRxtVm6H","suggest":"298q97LIGo5ED3ysVu5HLG","edit":"TnoT3v15IwdydNNO0XTeCl","owner":"XkOqmbvyLB5ZBdfty1wo3N"}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'origin', '{"parent":null,"copied":null}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'version/0', '{"id":0,"at":1798150037829,"name":null,"authors":[],"changed":0,"digest":"96d14aca8822f317"}');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'playlist', '{"source":{"pack":{"id":"Q1bON81w4Qtb","key":"XYQxTFCZm9tA0LgEht2uZ2"}},"round":2,"at":{"id":"oh4uCPUm","number":2,"pack":{"title":"Steps","levels":3}},"visits":[{"id":"rQqIgAeu","won":false},{"id":"oh4uCPUm","won":false}],"digest":"2725b5aff42489ab"}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'cold/version/1798150037892000', '{"level":{"game":"baba","rows":["B12F13","w.....","b....f"]},"title":"Ünïcode <title>","work":[{"author":{"name":"Painter","bot":false},"cells":[{"x":0,"y":1}],"resized":false}]}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'version/1798150037892000', '{"id":1798150037892000,"at":1798150037875,"name":"One wall","authors":[{"name":"Painter","bot":false}],"changed":1,"digest":"c1cd448b9f2da9a0"}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'credits', '[{"name":"Painter","bot":false,"visitor":null},{"name":"Rockbot","bot":true,"visitor":null}]');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'chat/0', '{"number":0,"line":{"peer":1254707605226035,"author":{"name":"Painter","bot":false},"text":"It''s a \"walk\"","at":1798150037918}}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'intended', '{"solution":"srrrrr","won":{"game":"baba","rows":["B12F13","w.r...","b....f"]}}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'listed', 'true');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'play', '{"level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"moves":[{"action":"r","by":"Painter"},{"action":"r","by":"Painter"}],"sharing":"anyone"}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'play/early', '""');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'proposal/0', '{"proposal":{"id":1798150037911000,"peer":8342467962765272,"author":{"name":"Rockbot","bot":true},"reason":"Rocks","changes":[{"at":{"x":3,"y":1},"before":".","after":"r"}],"outdated":false},"basis":"cells","visitor":null,"topic":null,"slot":0}');
INSERT INTO public.room_records VALUES ('BOuTk9AFGAQP', 'bots', '["keke","evolver","brush"]');
INSERT INTO public.room_records VALUES ('BOuTk9AFGAQP', 'cold/version/0', '{"level":{"game":"sokoban","rows":["#####","#@$.#","#####"]},"title":"","work":[]}');
INSERT INTO public.room_records VALUES ('BOuTk9AFGAQP', 'credits', '[]');
INSERT INTO public.room_records VALUES ('BOuTk9AFGAQP', 'keys', '{"watch":"E12UgyGWVPkdeFdaxtuA3R","suggest":"QueVKoeEc5sLXQRMnBpr7y","edit":"WBYC6vyqhaVSuCSKWvZ4y4","owner":"nvui2bFxWyLogvhJx2ges8"}');
INSERT INTO public.room_records VALUES ('BOuTk9AFGAQP', 'origin', '{"parent":null,"copied":null}');
INSERT INTO public.room_records VALUES ('BOuTk9AFGAQP', 'version/0', '{"id":0,"at":1798150038009,"name":null,"authors":[],"changed":0,"digest":"2725b5aff42489ab"}');
INSERT INTO public.room_records VALUES ('aHq7xebqTG0Y', 'bots', '[]');
INSERT INTO public.room_records VALUES ('aHq7xebqTG0Y', 'cold/version/0', '{"level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"title":"A walk","work":[]}');
INSERT INTO public.room_records VALUES ('aHq7xebqTG0Y', 'credits', '[{"name":"Painter","bot":false,"visitor":null},{"name":"Rockbot","bot":true,"visitor":null}]');
INSERT INTO public.room_records VALUES ('aHq7xebqTG0Y', 'intended', '{"solution":"rrrrr","won":null}');
INSERT INTO public.room_records VALUES ('aHq7xebqTG0Y', 'keys', '{"watch":"N5iZ37qUlh3tn6qjtSq9an","suggest":"uV5mRH5tCxXWt1vWCl1Z8H","edit":"VyhePnWcl9yqEm4IFXCyvw","owner":"RRJMgmx8NcVGvoWUc60Ms8"}');
INSERT INTO public.room_records VALUES ('aHq7xebqTG0Y', 'origin', '{"parent":"7865d7f4657e969b","copied":null}');
INSERT INTO public.room_records VALUES ('aHq7xebqTG0Y', 'version/0', '{"id":0,"at":1798150038039,"name":null,"authors":[],"changed":0,"digest":"7865d7f4657e969b"}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'cold/version/1798150038001000', '{"level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"title":"Ünïcode <title>","work":[{"author":{"name":"Rockbot","bot":true},"cells":[{"x":2,"y":1}],"resized":false}]}');
INSERT INTO public.room_records VALUES ('QMtOU7Q5sws7', 'version/1798150038001000', '{"id":1798150038001000,"at":1798150037902,"name":null,"authors":[{"name":"Rockbot","bot":true}],"changed":1,"digest":"7865d7f4657e969b"}');
INSERT INTO public.room_records VALUES ('PnKniSblnLV6', 'bots', '["keke"]');
INSERT INTO public.room_records VALUES ('PnKniSblnLV6', 'cold/version/0', '{"level":{"game":"baba_full","rows":["BABA IS YOU","grass+baba:u . flag","FLAG IS WIN"]},"title":"","work":[]}');
INSERT INTO public.room_records VALUES ('PnKniSblnLV6', 'credits', '[]');
INSERT INTO public.room_records VALUES ('PnKniSblnLV6', 'keys', '{"watch":"CPPpnWMwLywApa0v54X5BG","suggest":"W78F55hxOK0WOX21xPqxLs","edit":"m2tmHTFF7SBOwAXF5InAHn","owner":"33k3WFtsMYEhtqcLtC8pse"}');
INSERT INTO public.room_records VALUES ('PnKniSblnLV6', 'origin', '{"parent":null,"copied":null}');
INSERT INTO public.room_records VALUES ('PnKniSblnLV6', 'version/0', '{"id":0,"at":1798150038281,"name":null,"authors":[],"changed":0,"digest":"375021e59bcb0734"}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'bots', '["keke","evolver","brush"]');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'cold/version/0', '{"level":{"game":"sokoban","rows":["#######","#@$--.#","#######"]},"title":"Three","work":[]}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'keys', '{"watch":"CClFWVcHU8avTGHsIgGPui","suggest":"8L0gSrfOMG6GL19CoZtWg5","edit":"XYQxTFCZm9tA0LgEht2uZ2","owner":"8RbBOl94yx4GdEKPwyvX01"}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'origin', '{"parent":null,"copied":null}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'pack', '{"pack":"Q1bON81w4Qtb","level":"IG9lWYvH"}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'version/0', '{"id":0,"at":1798150038479,"name":null,"authors":[],"changed":0,"digest":"eb13d38d1cd56f2c"}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'credits', '[{"name":"Painter","bot":false,"visitor":null}]');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'bots', '["keke"]');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'cold/version/0', '{"level":{"game":"sokoban","rows":["######","#@$-.#","######"]},"title":"Two","work":[]}');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'keys', '{"watch":"bnJeJOzH4nV4k1E1YTjALB","suggest":"LRoWsiyfJwK1UdYMmspWmb","edit":"5SoJHuLPw9OnFT31UPqFxh","owner":"naFizALYGRbCRlsMdNa2bs"}');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'version/0', '{"id":0,"at":1798150039099,"name":null,"authors":[],"changed":0,"digest":"bb9031d0eb2e43db"}');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'cold/version/1798150039142000', '{"level":{"game":"sokoban","rows":["#####","#@$.#","#####"]},"title":"One","work":[{"author":{"name":"Playlist","bot":true},"cells":[{"x":3,"y":1},{"x":4,"y":1}],"resized":true}]}');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'credits', '[]');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'origin', '{"parent":null,"copied":null}');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'play', '{"level":{"game":"sokoban","rows":["#####","#@$.#","#####"]},"moves":[],"sharing":"anyone"}');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'play/early', '""');
INSERT INTO public.room_records VALUES ('aGZ2zdfAkEWO', 'version/1798150039142000', '{"id":1798150039142000,"at":1798150039142,"name":null,"authors":[{"name":"Playlist","bot":true}],"changed":5,"digest":"2725b5aff42489ab"}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'cold/version/1798150039154000', '{"level":{"game":"sokoban","rows":["#######","#-@$-.#","#######"]},"title":"Three","work":[{"author":{"name":"Painter","bot":false},"cells":[{"x":1,"y":1},{"x":2,"y":1},{"x":3,"y":1}],"resized":false}]}');
INSERT INTO public.room_records VALUES ('y8X03ljij082', 'version/1798150039154000', '{"id":1798150039154000,"at":1798150038537,"name":null,"authors":[{"name":"Painter","bot":false}],"changed":3,"digest":"0999169f73f889e2"}');
INSERT INTO public.rooms VALUES ('y8X03ljij082', 'sokoban', 1798150038482, 1798150039155, NULL, 2, 'Q1bON81w4Qtb');
INSERT INTO public.rooms VALUES ('aGZ2zdfAkEWO', 'sokoban', 1798150039101, 1798150039143, NULL, 2, NULL);
INSERT INTO public.rooms VALUES ('PnKniSblnLV6', 'baba_full', 1798150038282, 1798150038282, NULL, 1, NULL);
INSERT INTO public.rooms VALUES ('BOuTk9AFGAQP', 'sokoban', 1798150038012, 1798150038012, NULL, 1, NULL);
INSERT INTO public.rooms VALUES ('aHq7xebqTG0Y', 'baba', 1798150038040, 1798150038040, NULL, 1, NULL);
INSERT INTO public.rooms VALUES ('QMtOU7Q5sws7', 'baba', 1798150037831, 1798150039828, NULL, 2, NULL);
INSERT INTO public.visitors VALUES ('5e9a1e8b0a48a3225b3880674a2e94c8', 'Rater', 1805926038211, 64817592, NULL);
SELECT pg_catalog.setval('public.attempts_number_seq', 2, true);
SELECT pg_catalog.setval('public.comments_number_seq', 1, true);
SELECT pg_catalog.setval('public.levels_number_seq', 47, true);
SELECT pg_catalog.setval('public.played_versions_number_seq', 2, true);
ALTER TABLE ONLY public._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_folded_key UNIQUE (folded);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.archived_pack_levels
    ADD CONSTRAINT archived_pack_levels_pkey PRIMARY KEY (pack, level, rank);
ALTER TABLE ONLY public.archived_packs
    ADD CONSTRAINT archived_packs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.archived_packs
    ADD CONSTRAINT archived_packs_source_key UNIQUE (source);
ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT attempts_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT attempts_played_tester_token_key UNIQUE (played, tester, token);
ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.comparisons
    ADD CONSTRAINT comparisons_pkey PRIMARY KEY (account, first, second);
ALTER TABLE ONLY public.levels
    ADD CONSTRAINT levels_id_key UNIQUE (id);
ALTER TABLE ONLY public.levels
    ADD CONSTRAINT levels_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.lobby
    ADD CONSTRAINT lobby_pkey PRIMARY KEY (room);
ALTER TABLE ONLY public.nodes
    ADD CONSTRAINT nodes_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.pack_levels
    ADD CONSTRAINT pack_levels_pkey PRIMARY KEY (pack, id);
ALTER TABLE ONLY public.pack_levels
    ADD CONSTRAINT pack_levels_room_key UNIQUE (room);
ALTER TABLE ONLY public.packs
    ADD CONSTRAINT packs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.played_versions
    ADD CONSTRAINT played_versions_pack_level_version_key UNIQUE (pack, level, version);
ALTER TABLE ONLY public.played_versions
    ADD CONSTRAINT played_versions_pkey PRIMARY KEY (number);
ALTER TABLE ONLY public.room_log
    ADD CONSTRAINT room_log_pkey PRIMARY KEY (room, seq);
ALTER TABLE ONLY public.room_records
    ADD CONSTRAINT room_records_pkey PRIMARY KEY (room, name);
ALTER TABLE ONLY public.rooms
    ADD CONSTRAINT rooms_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.visitors
    ADD CONSTRAINT visitors_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.withdrawals
    ADD CONSTRAINT withdrawals_pkey PRIMARY KEY (number);
CREATE INDEX archived_pack_levels_by_level ON public.archived_pack_levels USING btree (level);
CREATE INDEX archived_packs_by_age ON public.archived_packs USING btree (published_at);
CREATE INDEX comments_by_version ON public.comments USING btree (played);
CREATE INDEX levels_by_revision ON public.levels USING btree (revision);
CREATE INDEX levels_unscored ON public.levels USING btree (number) WHERE (score IS NULL);
CREATE INDEX rooms_by_pack ON public.rooms USING btree (pack) WHERE (pack IS NOT NULL);
CREATE INDEX visitors_by_account ON public.visitors USING btree (account);
CREATE INDEX visitors_by_former_account ON public.visitors USING btree (former_account);
CREATE INDEX visitors_by_revision ON public.visitors USING btree (revision);
CREATE INDEX withdrawals_by_revision ON public.withdrawals USING btree (revision);
ALTER TABLE ONLY public.archived_pack_levels
    ADD CONSTRAINT archived_pack_levels_level_fkey FOREIGN KEY (level) REFERENCES public.levels(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.archived_pack_levels
    ADD CONSTRAINT archived_pack_levels_pack_fkey FOREIGN KEY (pack) REFERENCES public.archived_packs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.attempts
    ADD CONSTRAINT attempts_played_fkey FOREIGN KEY (played) REFERENCES public.played_versions(number) ON DELETE CASCADE;
ALTER TABLE ONLY public.comments
    ADD CONSTRAINT comments_played_fkey FOREIGN KEY (played) REFERENCES public.played_versions(number) ON DELETE CASCADE;
ALTER TABLE ONLY public.comparisons
    ADD CONSTRAINT comparisons_account_fkey FOREIGN KEY (account) REFERENCES public.accounts(name) ON DELETE CASCADE;
ALTER TABLE ONLY public.lobby
    ADD CONSTRAINT lobby_room_fkey FOREIGN KEY (room) REFERENCES public.rooms(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pack_levels
    ADD CONSTRAINT pack_levels_pack_fkey FOREIGN KEY (pack) REFERENCES public.packs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.pack_levels
    ADD CONSTRAINT pack_levels_room_fkey FOREIGN KEY (room) REFERENCES public.rooms(id) ON DELETE SET NULL;
ALTER TABLE ONLY public.played_versions
    ADD CONSTRAINT played_versions_pack_level_fkey FOREIGN KEY (pack, level) REFERENCES public.pack_levels(pack, id) ON DELETE CASCADE;
ALTER TABLE ONLY public.room_log
    ADD CONSTRAINT room_log_room_fkey FOREIGN KEY (room) REFERENCES public.rooms(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.room_records
    ADD CONSTRAINT room_records_room_fkey FOREIGN KEY (room) REFERENCES public.rooms(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.rooms
    ADD CONSTRAINT rooms_pack_fkey FOREIGN KEY (pack) REFERENCES public.packs(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.visitors
    ADD CONSTRAINT visitors_account_fkey FOREIGN KEY (account) REFERENCES public.accounts(name) ON DELETE SET NULL;
