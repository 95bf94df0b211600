local room, best = 100000, {}
for w = 1, room + 1 do best[w] = 0 end
for item = 1, 300 do
  local weight, worth = item*7919 % 1000 + 1, item*104729 % 997
  for w = room + 1, weight + 1, -1 do
    local with = best[w - weight] + worth
    if with > best[w] then best[w] = with end
  end
end
print(best[room + 1])
