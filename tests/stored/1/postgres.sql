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
    revision bigint NOT NULL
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
    epoch bigint DEFAULT 0 NOT NULL
);
CREATE TABLE public.visitors (
    id text NOT NULL,
    account text,
    signed_in_until bigint NOT NULL,
    revision bigint NOT NULL
);
CREATE TABLE public.withdrawals (
    number bigint NOT NULL,
    id text NOT NULL,
    revision bigint NOT NULL
);
INSERT INTO public._sqlx_migrations VALUES (1, '0001_initial', '2026-12-22 03:04:37.113561+00', true, '\x56487dc950d1a85c6a268d73d7db7a5171a5dff7f2db52f83983c4f86188523e68d61e8cda137951e7ad25f64d15a34a', 26992886);
INSERT INTO public._sqlx_migrations VALUES (2, '0002_leases', '2026-12-22 03:04:37.141477+00', true, '\xc8c55a9ca91ec0438b206597912804f145bd7e62ce04afcc3d94106b3d6c81f045ba291935379695412c4d6e478ab864', 3138515);
INSERT INTO public.accounts VALUES ('Rater', 'rater', '$argon2id$v=19$m=19456,t=2,p=1$S6lLjesQqGsRNIhABIja7A$zFzasbxzDOJPUqpSFLgkz/3Z9qbAzbg5nVObRepvNTI', 1797908677291);
INSERT INTO public.archive VALUES (6);
INSERT INTO public.comparisons VALUES ('Rater', 31, 33, 'first', 'equal', 1797908677309);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (1, '0503f40e684c8b81', 'baba', 'First steps', 'B12....aa
....__..a
.boo__.f.
...o__.o.
a..ooooo.
aa.......
aaa...F13', 'rrddrrrruu', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'The words on the board are the rules: they say who you are and what to walk to.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (2, '0cf7263bb206391e', 'baba', 'Loose words', 'B...__..V
1b..__..1
2o..__..3
.ooRK....
a...___o_
aa..___v_
aaa.___a_', 'drrdrrrrdd', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Words are things too, and give way to a shove if there is room behind them.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (3, 'dc6e076003b95a2e', 'baba', 'Rockfall', 'R15__a.f.
...__...a
.b..__r__
...r..r._
....__.._
a...__...
B12.__F13', 'rrdrrruuru', '000011000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is PUSH slides ahead of you, so think about where it will end up.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (4, '568323594ee54a6f', 'baba', 'The hedge', 'B12.......
.....aaaaa
._A_.aoooa
..1..aoooa
._6_.aoofa
b....aaaaa
.......F13', 'uurrrrdrrrr', '000000001000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A rule holds only while its words stay in line.', NULL, 11, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (5, 'f91cacd6fc8ea0d8', 'baba', 'Unfinished sentence', 'aa.....a
a.F1....
.....__.
..b.....
.__..3..
......of
B12...oo', 'rrrrdldluuudddrrr', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Three words in a line make a rule, read left to right or top to bottom.', NULL, 17, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (6, 'ae13e5f8dc1afd5e', 'baba', 'Someone else', 'a....._k..F
.b..K._.._1
......_o._3
..B12._o___
......_ooo.
a....._a_o.
aa...._a_fa', 'urrrdrdlluldddddrrdd', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'YOU is whoever the rule names, and names can be replaced.', NULL, 20, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (7, 'edd687c0bd52f94f', 'baba', 'Mind your step', 'S14....s.
...s.....
.b..sF1..
..3.....s
.s..s.s..
.........
B12..s..f', 'drrrrrlddrruudddr', '000000000011000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Touching what is KILL is the end of you, so find a safe place to push from.', NULL, 17, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (8, '29dcbb2620cc1d29', 'baba', 'The ford', 'B...b...R
1.r...r.1
2.......5
gggg.gggg
ggggggggg
ggggggggg
a.gg..gga
G10.f.F13', 'lldldrruurrrrdllulddddddd', '000011000000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is SINK swallows one thing and goes down with it.', NULL, 25, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (9, '57fb792305fdff42', 'baba', 'Too warm', 'L18..ll..a
.....ll...
.B12..ll.f
_1_...ll..
.9.b.ll...
.....ll...
a...ll.F13', 'urulrrrrrr', '000000000000001000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'HOT is only a danger to what is MELT.', NULL, 10, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (10, 'dfb3668bb76459ca', 'baba', 'The courier', 'aa_aaa_aa_F
__________1
k..3.......
___________
..K1..7...a
.......b...
a..of...B12', 'ullddlssssss', '000000010000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What is MOVE takes a step every turn, even a turn that you spend waiting.', NULL, 12, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (11, 'f3800e1da992b404', 'baba', 'Rush hour', 'B12.b.S14
____o____
___s..___
__..s.___
____o____
___..s.__
__s...___
____o____
S17.f.F13', 'ssssddddssdddd', '000000110011000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Watch the rhythm of the patrols, and let a turn pass when it is not safe.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (12, '88c689fde7f243dd', 'baba', 'Alchemy', 'aa...._B12
a.R..._ava
......_V13
...1.r____
.b..V...__
.r......__
a......a__', 'uuuurdddurdrr', '000100000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A rule with a noun at each end turns the first thing into the second.', NULL, 13, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (13, 'f61c0dcf2be1b2fe', 'baba', 'True to itself', 'F1...F..a
.........
a..b.....
.......__
..F....13
.f....1__
B12...R__', 'urrrullldddlldrrrrdllll', '010100000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A thing that is said to be itself cannot be turned into anything else.', NULL, 23, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (14, 'ceffac7d44403b00', 'baba', 'In step', 'B12._.K12
.b.._...k
..s._....
s..._.3..
..s._....
.s.f_....
S14._F1.a', 'rrulllddrurdddd', '000000000011000011', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'When two things are YOU, both obey every move, unless something is in the way.', NULL, 15, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (15, '16cc725e272aa10c', 'baba', 'Look within', 'a.K12___
....._f_
.k...___
..F13..a
_......a
__....__
___aa___', 'rrrdlrrdlldluu', '000000000000000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'When the prize is out of reach, ask what else could be WIN.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (16, 'c6253123440b0147', 'baba', 'At arm''s length', 'S14..s_F_a
.....s_1_a
..3..s.._a
.....s____
.r.b.s_R15
...r.s____
f....s_B12', 'ldluulurrrddlddruuulurrddddllll', '000011000011000000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Words can go where you cannot, if you have something to reach with.', NULL, 31, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (17, 'dd81deeb6c4eb30f', 'baba', 'The torch', '_a.....a_
..S1.9...
_.....l._
__b....__
____s____
L18_o_B12
L15_o_S14
___afaF13', 'rrrrurullulddddddd', '000011000011000100', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Heat can clear a path, once the thing in your way is able to melt.', NULL, 18, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (18, '2e237cf4f49cafc8', 'baba', 'Remote control', '_a...b.a_
_.K....._
__.R1.7._
___...___
____o____
B12_g.r._
____o____
.k..g_G10
____v_V13', 'drrdlldlludrudddddd', '000000010000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'What you cannot reach can still be told to move, one name at a time.', NULL, 19, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (19, 'e414473961ac5bf9', 'baba', 'Volunteers', 'G10_f_F13
____g____
K12_g_aaa
____o____
a.v...v.a
.........
.V.1..K..
....k....', 'rrrulllullurruurruuuu', '000100000000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'The crossing will cost more than one of you, so find some more.', NULL, 21, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (20, '963c29f5317fab56', 'baba', 'One small word', 'B12_v_G10
____g____
.W_w...r.
.1.w.....
.6_w.._._
b..w._R.5
a..w.__._
aa.w._V.3', 'uurrrrrrurddurullldludrrrddduuuullluu', '000000001000110000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'There is a single IS to spare, and it has three jobs to do.', NULL, 37, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (21, '1ec54f361532b3c5', 'sokoban', 'First shift', '#######
#-----#
#@$--.#
#-----#
#######', 'rrr', '000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Walk into a box to push it onto the goal.', NULL, 3, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (22, '8ec368b6f0e35e2b', 'sokoban', 'Round the back', '#######
#-----#
#.-@$-#
#-----#
#######', 'urrdlll', '000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'You can only push, so get behind the box first.', NULL, 7, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (23, '5eb8e3aaff25f6f9', 'sokoban', 'Elbow', '#######
###---#
#@-$--#
####-##
####.##
#######', 'rrurdd', '000', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'To turn a box, leave yourself room to walk round it.', NULL, 6, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (24, '69446e1342e0bb4a', 'sokoban', 'Mind the corner', '#######
#--#--#
#-$@--#
#--#-.#
#-----#
#######', 'rddllulurrrurd', '011', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A box in a corner never comes out. Undo is your friend.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (25, '2db121ecfc45587d', 'sokoban', 'Far one first', '########
#----###
#-$-$..#
#@---###
########', 'rrurrlullldrrr', '110', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Fill the deepest goal before the way to it is blocked.', NULL, 14, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (26, 'f1c617b65b83ed13', 'sokoban', 'Not yet', '#######
###-###
#--*--#
#-#$#-#
#--.-@#
#---###
#######', 'uulldurrddlldllurluur', '111', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'A box that is on a goal may have to leave it for a while.', NULL, 21, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (27, '6c8efad3a96aa632', 'sokoban', 'Back door', '#########
#---#####
#-#-----#
#--@$---#
###.#####
#########', 'urrdluld', '001', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Push a box the wrong way to open a path behind it.', NULL, 8, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (28, 'f79d46a0eb17836b', 'sokoban', 'Side by side', '#######
#.--#-#
#-$$--#
##-#@-#
#.----#
#######', 'dlluuddrruululddurrddll', '111', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Two boxes together against a wall are stuck for good.', NULL, 23, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (29, 'ed3296ed80703525', 'sokoban', 'Lay-by', '########
###--###
#--$-$-#
#-#-.#-#
#--.--@#
########', 'lluuulddrdrruulrddlluluurd', '111', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Park one box out of the way while another passes.', NULL, 26, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (30, 'b10f3ae257d5930e', 'sokoban', 'Stocktaking', '########
##-----#
#-$#$--#
#-..--##
#--.#$-#
#--@---#
########', 'uurruuldullddldrdrrruullruurrdluldrdl', '222', '[{"name":"Tilejam","bot":true,"visitor":null}]', 'Work out the order before you touch anything.', NULL, 37, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677146, 1);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (32, '2725b5aff42489ab', 'sokoban', 'Level 1', '#####
#@$.#
#####', 'r', '000', '[{"name":"Importer","bot":false,"visitor":null},{"name":"Keke","bot":true,"visitor":null}]', NULL, NULL, 1, '{"challenge":{"mean":25.0,"uncertainty":8.333333333333334},"design":{"mean":25.0,"uncertainty":8.333333333333334},"comparisons":0}', 1797908677234, 3);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (31, '7865d7f4657e969b', 'baba', 'A walk', 'B12F13
w.r...
b....f', 'rrrrr', '000000000000000000', '[{"name":"Painter","bot":false,"visitor":null},{"name":"Rockbot","bot":true,"visitor":null}]', NULL, NULL, 5, '{"challenge":{"mean":27.63523138347365,"uncertainty":8.065506316323548},"design":{"mean":25.0,"uncertainty":8.065506316323548},"comparisons":1}', 1797908677218, 6);
INSERT INTO public.levels OVERRIDING SYSTEM VALUE VALUES (33, '3cad91048d68385c', 'baba', 'Level 1', 'B12F13
b.f...', 'rr', '000000000000000000', '[{"name":"Importer","bot":false,"visitor":null},{"name":"Keke","bot":true,"visitor":null}]', NULL, NULL, 2, '{"challenge":{"mean":22.36476861652635,"uncertainty":8.065506316323548},"design":{"mean":25.0,"uncertainty":8.065506316323548},"comparisons":1}', 1797908677238, 6);
INSERT INTO public.lobby VALUES ('qb178xuxc6PW', '{"key":"2xUz3TzSOcdDVq1o2Il2sL","title":"Ünïcode <title>","level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"people":0,"spectators":0,"playing":false}', 0, 1797908677404);
INSERT INTO public.room_log VALUES ('qb178xuxc6PW', 0, '\x000000ad010ab1e2b1c8f2b1f706002801046d657461057769647468017d062801046d65746106686569676874017d0328010563656c6c7303302c300177014228010563656c6c7303312c300177013128010563656c6c7303322c300177013228010563656c6c7303332c300177014628010563656c6c7303342c300177013128010563656c6c7303352c300177013328010563656c6c7303302c320177016228010563656c6c7303352c320177016600');
INSERT INTO public.room_log VALUES ('qb178xuxc6PW', 1, '\x0000002d0101b4f48f8796e1bf0c002801046d657461057469746c65017711c39c6ec3af636f6465203c7469746c653e000000001c0101b4f48f8796e1bf0c0128010563656c6c7303302c310177017700');
INSERT INTO public.room_log VALUES ('qb178xuxc6PW', 3, '\x0000001c0101fd9c90fff7c3ca050028010563656c6c7303322c310177017200');
INSERT INTO public.room_log VALUES ('nv4v2KPKKAOt', 0, '\x0000011d0111c8efceb78fb6b50e002801046d657461057769647468017d052801046d65746106686569676874017d0328010563656c6c7303302c300177012328010563656c6c7303312c300177012328010563656c6c7303322c300177012328010563656c6c7303332c300177012328010563656c6c7303342c300177012328010563656c6c7303302c310177012328010563656c6c7303312c310177014028010563656c6c7303322c310177012428010563656c6c7303332c310177012e28010563656c6c7303342c310177012328010563656c6c7303302c320177012328010563656c6c7303312c320177012328010563656c6c7303322c320177012328010563656c6c7303332c320177012328010563656c6c7303342c320177012300');
INSERT INTO public.room_log VALUES ('iuQNHqyTJDzI', 0, '\x00000106010e839a9a9fe0b7e40b002801046d657461057769647468017d062801046d65746106686569676874017d0328010563656c6c7303302c300177014228010563656c6c7303312c300177013128010563656c6c7303322c300177013228010563656c6c7303332c300177014628010563656c6c7303342c300177013128010563656c6c7303352c300177013328010563656c6c7303302c310177017728010563656c6c7303322c310177017228010563656c6c7303302c320177016228010563656c6c7303352c32017701662801046d6574610872656d69785f6f66017710373836356437663436353765393639622801046d657461057469746c65017706412077616c6b00');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'bots', '[]');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'cold/version/0', '{"level":{"game":"baba","rows":["B12F13","......","b....f"]},"title":"","work":[]}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'keys', '{"watch":"2xUz3TzSOcdDVq1o2Il2sL","suggest":"tcck4WyurmY0ZszYnsJO9x","edit":"e9ywoOhwQBWSwah4TN63cC","owner":"3M6G1MtW4di54ETxOZYu8f"}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'version/0', '{"id":0,"at":1797908677184,"name":null,"authors":[],"changed":0,"digest":"96d14aca8822f317"}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'cold/version/1797908677206000', '{"level":{"game":"baba","rows":["B12F13","w.....","b....f"]},"title":"Ünïcode <title>","work":[{"author":{"name":"Painter","bot":false},"cells":[{"x":0,"y":1}],"resized":false}]}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'version/1797908677206000', '{"id":1797908677206000,"at":1797908677202,"name":"One wall","authors":[{"name":"Painter","bot":false}],"changed":1,"digest":"c1cd448b9f2da9a0"}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'credits', '[{"name":"Painter","bot":false,"visitor":null},{"name":"Rockbot","bot":true,"visitor":null}]');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'chat/0', '{"number":0,"line":{"peer":3182859376352066,"author":{"name":"Painter","bot":false},"text":"It''s a \"walk\"","at":1797908677212}}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'listed', 'true');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'play', '{"level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"moves":[{"action":"r","by":"Painter"},{"action":"r","by":"Painter"}],"sharing":"anyone"}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'proposal/0', '{"proposal":{"id":1797908677212000,"peer":5177739248286194,"author":{"name":"Rockbot","bot":true},"reason":"Rocks","changes":[{"at":{"x":3,"y":1},"before":".","after":"r"}]},"visitor":null,"topic":null,"slot":0}');
INSERT INTO public.room_records VALUES ('nv4v2KPKKAOt', 'bots', '["keke","evolver","brush"]');
INSERT INTO public.room_records VALUES ('nv4v2KPKKAOt', 'cold/version/0', '{"level":{"game":"sokoban","rows":["#####","#@$.#","#####"]},"title":"","work":[]}');
INSERT INTO public.room_records VALUES ('nv4v2KPKKAOt', 'credits', '[]');
INSERT INTO public.room_records VALUES ('nv4v2KPKKAOt', 'keys', '{"watch":"hsRwsKr6j9UDvzX1RyF1Vx","suggest":"aJMNuTfP4VoaCgAXFv9RxA","edit":"D1riHJ7vypwemecS8xyPvY","owner":"nvyGtf18IXoZF61THRarTB"}');
INSERT INTO public.room_records VALUES ('nv4v2KPKKAOt', 'version/0', '{"id":0,"at":1797908677224,"name":null,"authors":[],"changed":0,"digest":"2725b5aff42489ab"}');
INSERT INTO public.room_records VALUES ('iuQNHqyTJDzI', 'bots', '[]');
INSERT INTO public.room_records VALUES ('iuQNHqyTJDzI', 'cold/version/0', '{"level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"title":"A walk","work":[]}');
INSERT INTO public.room_records VALUES ('iuQNHqyTJDzI', 'credits', '[{"name":"Painter","bot":false,"visitor":null},{"name":"Rockbot","bot":true,"visitor":null}]');
INSERT INTO public.room_records VALUES ('iuQNHqyTJDzI', 'keys', '{"watch":"4qaAMFnqbDuDoubo2vN0GP","suggest":"ImJNydRRsIdRHdda4SraV2","edit":"NnvN58BXwtiTgVNOf7wk1y","owner":"vP82LvhEA3HmmGZTRjiWMK"}');
INSERT INTO public.room_records VALUES ('iuQNHqyTJDzI', 'version/0', '{"id":0,"at":1797908677229,"name":null,"authors":[],"changed":0,"digest":"7865d7f4657e969b"}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'cold/version/1797908677223000', '{"level":{"game":"baba","rows":["B12F13","w.r...","b....f"]},"title":"Ünïcode <title>","work":[{"author":{"name":"Rockbot","bot":true},"cells":[{"x":2,"y":1}],"resized":false}]}');
INSERT INTO public.room_records VALUES ('qb178xuxc6PW', 'version/1797908677223000', '{"id":1797908677223000,"at":1797908677209,"name":null,"authors":[{"name":"Rockbot","bot":true}],"changed":1,"digest":"7865d7f4657e969b"}');
INSERT INTO public.rooms VALUES ('nv4v2KPKKAOt', 'sokoban', 1797908677225, 1797908677225, NULL, 1);
INSERT INTO public.rooms VALUES ('iuQNHqyTJDzI', 'baba', 1797908677230, 1797908677230, NULL, 1);
INSERT INTO public.rooms VALUES ('qb178xuxc6PW', 'baba', 1797908677185, 1797908677403, NULL, 2);
INSERT INTO public.visitors VALUES ('080994f14b085458a6e93f8517bc7b8c', 'Rater', 1805684677294, 5);
SELECT pg_catalog.setval('public.levels_number_seq', 63, true);
ALTER TABLE ONLY public._sqlx_migrations
    ADD CONSTRAINT _sqlx_migrations_pkey PRIMARY KEY (version);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_folded_key UNIQUE (folded);
ALTER TABLE ONLY public.accounts
    ADD CONSTRAINT accounts_pkey PRIMARY KEY (name);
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
CREATE INDEX levels_by_revision ON public.levels USING btree (revision);
CREATE INDEX visitors_by_account ON public.visitors USING btree (account);
CREATE INDEX visitors_by_revision ON public.visitors USING btree (revision);
CREATE INDEX withdrawals_by_revision ON public.withdrawals USING btree (revision);
ALTER TABLE ONLY public.comparisons
    ADD CONSTRAINT comparisons_account_fkey FOREIGN KEY (account) REFERENCES public.accounts(name) ON DELETE CASCADE;
ALTER TABLE ONLY public.lobby
    ADD CONSTRAINT lobby_room_fkey FOREIGN KEY (room) REFERENCES public.rooms(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.room_log
    ADD CONSTRAINT room_log_room_fkey FOREIGN KEY (room) REFERENCES public.rooms(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.room_records
    ADD CONSTRAINT room_records_room_fkey FOREIGN KEY (room) REFERENCES public.rooms(id) ON DELETE CASCADE;
ALTER TABLE ONLY public.visitors
    ADD CONSTRAINT visitors_account_fkey FOREIGN KEY (account) REFERENCES public.accounts(name) ON DELETE SET NULL;
