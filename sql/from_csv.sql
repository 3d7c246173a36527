-- The two most even teams, from a CSV file with the columns name and skill.
-- Needs the sqlite3 shell, 3.32 or later. The roster is invented.
CREATE TABLE imported(name TEXT, skill TEXT);
.import --csv from_csv.csv imported

-- .import makes every value TEXT. Trim spaces, tabs, no-break spaces and
-- byte-order marks, and drop empty rows. NUMERIC turns '72' into 72, and leaves
-- alone what is no number, where CAST would make it 0.
CREATE TABLE lines(line INTEGER PRIMARY KEY, name TEXT, skill NUMERIC);
INSERT INTO lines
SELECT imported.rowid, trim(name, blank), trim(coalesce(skill, ''), blank)
FROM imported, (SELECT char(32, 9, 13, 160, 65279) AS blank)
WHERE trim(name || coalesce(skill, ''), blank) != '';

CREATE VIEW header AS SELECT * FROM lines ORDER BY line LIMIT 1;
CREATE VIEW roster AS SELECT * FROM lines WHERE line > (SELECT line FROM header);

-- Say what is wrong with the file, and stop, rather than split the wrong teams.
CREATE TABLE problems AS
SELECT line, 'expected the header name,skill: UTF-8, with commas' AS problem
FROM header WHERE lower(name) != 'name' OR lower(skill) != 'skill'
UNION ALL
SELECT line, 'the skill ' || quote(skill) || ' is not a number such as 47.5'
FROM roster WHERE typeof(skill) = 'text'
UNION ALL
SELECT line, 'the name is missing, repeated or not UTF-8'
FROM roster
WHERE name = '' OR name GLOB '*' || char(65533) || '*'
   OR line > (SELECT min(line) FROM roster AS other WHERE other.name = roster.name)
UNION ALL
SELECT line, 'this is a total, not a player' FROM roster WHERE lower(name) IN ('total', 'sum')
UNION ALL
SELECT NULL, 'two teams need at least two players' WHERE (SELECT count(*) FROM roster) < 2;
SELECT * FROM problems LIMIT 1;
CREATE TABLE verdict(problems CONSTRAINT "mend the problem above" CHECK (problems = 0));
INSERT INTO verdict SELECT count(*) FROM problems;

-- The first team's skills count up and the second's down.
SELECT abs(sum(CASE m.block WHEN 0 THEN skill ELSE -skill END)) AS gap, s.blocks AS teams
FROM set_partitions((SELECT json_group_array(name) FROM roster), 2,
                    (SELECT count(*) / 2 - 1 FROM roster)) AS s
JOIN partition_members(s.rgs, s.items) AS m
JOIN roster ON roster.name = m.item
GROUP BY s.rank
ORDER BY gap, s.rank
LIMIT 1;
