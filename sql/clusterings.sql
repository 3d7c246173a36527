-- Every clustering of a few points, scored by within-cluster sum of squares, and
-- the best for each number of clusters. The points are invented.
CREATE TABLE points(name TEXT PRIMARY KEY, x REAL, y REAL);
INSERT INTO points VALUES
  ('a', 1, 1), ('b', 2, 1.5), ('c', 1, 3), ('d', 7, 8),
  ('e', 8.5, 8), ('f', 9, 1), ('g', 8, 3);

-- Beside min(), SQLite takes a bare column from the row that has the minimum.
SELECT block_count AS clusters,
       round(min(partition_cost(rgs, (SELECT goal_alike(name, x, y) FROM points),
                                'min_sum', items)), 3) AS squares,
       blocks
FROM set_partitions((SELECT json_group_array(name) FROM points))
GROUP BY block_count;
