SELECT *, cost, repeats, bound, optimal FROM good_rounds('["a","b","c","d","e"]', 3, 4) WHERE item = 'b';
SELECT round, block, cost FROM good_rounds(27, 9, 13);
SELECT round, block, cost FROM good_rounds(14, 5, 7, NULL, NULL, 0.0004, 3);
SELECT round, block, cost, bound FROM good_rounds(15, 4, 3, '{"apart":[[1,2,3]],"together":[[4,5]]}', (SELECT goal_even(mask, mask * mask % 17 / 3.0) FROM candidate_blocks(4)), 0.0004);
SELECT round, block, cost, optimal FROM good_rounds(5, 2, 3, NULL, (SELECT goal_alike(mask, mask * mask) FROM candidate_blocks(3) WHERE mask < 6), 0.0002);
SELECT round, block, cost FROM good_rounds(15, 5, 4, '{"apart":[[1,2,3]],"together":[[4,5]]}', (SELECT goal_sum(goal_mix(mask, mask % 6), goal_pairs(mask, mask % 15 + 1, 0.3)) FROM candidate_blocks(4)), 0.001);
SELECT round, block, cost FROM good_rounds(15, 5, 4, NULL, (SELECT goal_even(mask, mask * mask % 17 / 3.0) FROM candidate_blocks(4)), 0.002);
