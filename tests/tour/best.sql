SELECT * FROM best_partitions(12, (SELECT goal_total(key + 1, value) FROM json_each('[47,93,38,71,12,55,84,29,66,5,41,18]')), 'min_max', 3) LIMIT 2;
SELECT * FROM best_partitions(12, (SELECT goal_alike(key + 1, value) FROM json_each('[47,93,38,71,12,55,84,29,66,5,41,18]')), 'min_sum', 4, 0, '{"balanced":true}') LIMIT 2;
SELECT * FROM best_partitions('["a","b","c","d"]', (SELECT goal_target(key, value, 4) FROM json_each('{"a":1,"b":3,"c":2,"d":2}')), 'max_min', NULL, 0, '{"contiguous":true}');
