-- Natural breaks (Jenks): 250 districts in five classes of income, as for the
-- colours of a map. The incomes are invented.
CREATE TABLE districts AS
WITH RECURSIVE number(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM number WHERE i < 250)
SELECT printf('district %03d', i) AS name, 18000 + (i * 37 % 101) * (i * i * 7 % 613) AS income
FROM number;

-- The items are sorted, so that each class is a run of them. Under that rule the
-- best cuts are found exactly.
SELECT block + 1 AS class, name, income, optimal
FROM good_partition(
       (SELECT json_group_array(name) FROM (SELECT name FROM districts ORDER BY income)),
       (SELECT goal_alike(name, income) FROM districts))
JOIN partition_members(rgs, items)
JOIN districts ON name = item
WHERE p = 5 AND rules = '{"contiguous":true}'
ORDER BY element;
