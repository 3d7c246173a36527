-- Exact k-means: the three clusters with the least sum of squares, and the next
-- best two. The points are invented.
CREATE TABLE points(element INTEGER PRIMARY KEY, x REAL, y REAL);
INSERT INTO points VALUES
  (1, 1, 1), (2, 2, 1.5), (3, 1, 3), (4, 4.5, 4), (5, 7, 8), (6, 8.5, 8),
  (7, 6, 6.5), (8, 9, 1), (9, 8, 3), (10, 5.5, 2);

SELECT round(cost, 3) AS squares, blocks AS clusters
FROM best_partitions((SELECT json_group_array(element) FROM points),
                     (SELECT goal_alike(element, x, y) FROM points), 'min_sum', 3)
LIMIT 3;
