-- Test files over shards: 320 files on twelve machines, finishing as early as
-- possible. The timings are invented.
CREATE TABLE tests AS
WITH RECURSIVE number(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM number WHERE i < 320)
SELECT printf('test_%03d.py', i) AS file, 2 + 6000 / (9 + i * 149 % 331) AS seconds
FROM number;

-- A shard costs its total time, and min_max makes the longest as short as it can.
SELECT block + 1 AS shard, file, seconds,
       sum(seconds) OVER (PARTITION BY block) AS shard_seconds, optimal
FROM good_partition((SELECT json_group_array(file) FROM tests),
                    (SELECT goal_total(file, seconds) FROM tests), 'min_max', 12)
JOIN partition_members(rgs, items)
JOIN tests ON file = item
ORDER BY shard, file;
