-- Every clustering of a few points, scored by within-cluster sum of squares, and
-- the best for each number of clusters. The points are invented.
CREATE TABLE points(name TEXT PRIMARY KEY, x REAL, y REAL);
INSERT INTO points VALUES
  ('a', 1, 1), ('b', 2, 1.5), ('c', 1, 3), ('d', 7, 8),
  ('e', 8.5, 8), ('f', 9, 1), ('g', 8, 3);

WITH cluster AS (
  SELECT s.blocks, s.block_count,
         sum(x * x + y * y) - (sum(x) * sum(x) + sum(y) * sum(y)) / count(*) AS squares
  FROM set_partitions((SELECT json_group_array(name) FROM points)) AS s
  JOIN partition_members(s.rgs, s.items) AS m
  JOIN points ON points.name = m.item
  GROUP BY s.rank, m.block
), clustering AS (
  SELECT blocks, block_count, sum(squares) AS squares FROM cluster GROUP BY blocks
)
-- Beside min(), SQLite takes a bare column from the row that has the minimum.
SELECT block_count AS clusters, round(min(squares), 3) AS squares, blocks
FROM clustering
GROUP BY block_count;
