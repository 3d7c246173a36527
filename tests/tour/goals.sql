SELECT partition_cost(rgs, (SELECT goal_total(value, key + 0.5) FROM json_each('["a","a longer name",3]')), 'min_max', items) FROM set_partitions('[3,"a longer name","a"]');
SELECT hex(goal_sum(goal_mix(mask, 'category ' || size), goal_times(goal_capacity(mask, size, '2.5'), 3), goal_fewest())) FROM candidate_blocks(5);
SELECT rgs, cost FROM best_partitions(3, (SELECT goal_sum(goal_alike(mask, mask * mask, size), goal_even(mask, size), goal_target(mask, size, 2)) FROM candidate_blocks(2)));
SELECT partition_cost('[0,0,1]', goal_pairs(size, '' || (mask % 3 + 1), mask / 8.0)) FROM candidate_blocks(3);
SELECT partition_cost(rgs, (SELECT goal_pairs(1, 2, 3) WHERE 0)), partition_cost(rgs, (SELECT block_costs(mask, size) FROM candidate_blocks(10))) FROM set_partitions(10, 10);
