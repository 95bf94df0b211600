local chosen = {}
local function count_from(k)
  if k > 23 then
    local total = 0
    for i = 1, #chosen do total = total + chosen[i] end
    if total > 0 and total % #chosen == 0 then return 1 end
    return 0
  end
  chosen[#chosen + 1] = k
  local with = count_from(k + 1)
  chosen[#chosen] = nil
  return with + count_from(k + 1)
end
print(count_from(1))
