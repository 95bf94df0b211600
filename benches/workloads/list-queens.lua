local n, column, rising, falling = 12, {}, {}, {}
for i = 1, 2*n do column[i], rising[i], falling[i] = false, false, false end
local function ways(row)
  if row > n then return 1 end
  local count = 0
  for c = 1, n do
    if not column[c] and not rising[row + c] and not falling[row - c + n] then
      column[c] = true; rising[row + c] = true; falling[row - c + n] = true
      count = count + ways(row + 1)
      column[c] = false; rising[row + c] = false; falling[row - c + n] = false
    end
  end
  return count
end
print(ways(1))
