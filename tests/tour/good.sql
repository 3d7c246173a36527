SELECT *, shape, items FROM good_partition('["a","b","c"]', (SELECT goal_total(value, key) FROM json_each('["c","a","b"]')), 'min_max', 2);
SELECT rgs, cost, bound, optimal FROM good_partition(31, (SELECT goal_total(mask, mask * mask * 37 % 1009 / 7.0) FROM candidate_blocks(5)), 'min_max', 4, 0, NULL, 0.0003);
SELECT rgs, cost FROM good_partition(31, (SELECT goal_sum(goal_alike(mask, mask * mask % 101 / 10.0, size), goal_mix(mask, size)) FROM candidate_blocks(5)), NULL, 5, 0, '{"balanced":true,"together":[[1,2]]}', 0.0003, 7);
SELECT rgs, cost FROM good_partition(31, (SELECT goal_pairs(mask, mask * mask % 31 + 1, mask * 5 % 17 - 8.1) FROM candidate_blocks(5)), 'max_sum', NULL, 0, '{"apart":[[1,2,3],[3,4]]}', 0.0003);
SELECT rgs, cost, bound FROM good_partition(31, (SELECT goal_sum(goal_fewest(), goal_capacity(mask, 20 + mask * mask % 31, 100), goal_even(mask, size)) FROM candidate_blocks(5)), NULL, NULL, 0, NULL, 0.0003);
SELECT rgs, cost, optimal FROM good_partition(31, (SELECT goal_target(mask, size, 20) FROM candidate_blocks(5)), NULL, 4, 0, '{"contiguous":true}');
SELECT rgs FROM good_partition(30, NULL, NULL, NULL, 0, '{"shape":[14,9,4,3]}', 0.0003, 3, partition_unrank(1e15, 30));
SELECT rgs, cost FROM good_partition(6, (SELECT block_costs(mask, mask * mask % 11) FROM candidate_blocks(6)), 'max_min', NULL, 0, '{"shape":[3,2,1]}');
SELECT rgs, cost FROM good_partition(127, (SELECT goal_sum(goal_alike(mask, mask * mask % 101 / 10.0, size), goal_pairs(mask, mask * 29 % 127 + 1, mask % 7 - 4.1)) FROM candidate_blocks(7)), NULL, 9, 0, '{"balanced":true}', 0.01);
