local n, seed, total, next_to, floor = 200000, 1, 0, {}, math.floor
for i = 1, n do next_to[i] = {} end
for edge = 1, 5*n do
  seed = seed*16807 % 2147483647
  local list = next_to[seed % n + 1]
  list[#list + 1] = floor(seed/7) % n + 1
end
for start = 1, 10 do
  local steps, queue, head = {}, {start}, 1
  for i = 1, n do steps[i] = -1 end
  steps[start] = 0
  while head <= #queue do
    local here = queue[head]
    head = head + 1
    for _, there in ipairs(next_to[here]) do
      if steps[there] < 0 then steps[there] = steps[here] + 1; queue[#queue + 1] = there end
    end
    total = total + steps[here]
  end
end
print(total)
