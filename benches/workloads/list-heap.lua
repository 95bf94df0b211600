local floor = math.floor
local function swapped(v, i, j) v[i], v[j] = v[j], v[i]; return v end
local function pushed(heap, e)
  local i = #heap + 1
  heap[i] = e
  while i > 1 and heap[floor(i/2)] > heap[i] do heap = swapped(heap, i, floor(i/2)); i = floor(i/2) end
  return heap
end
local function popped(heap)
  local n, i = #heap - 1, 1
  swapped(heap, 1, n + 1)[n + 1] = nil
  while 2*i <= n do
    local child = 2*i
    if child < n and heap[child + 1] < heap[child] then child = child + 1 end
    if heap[i] <= heap[child] then break end
    heap = swapped(heap, i, child)
    i = child
  end
  return heap
end
local heap, seed, check = {}, 1, 0
for i = 1, 300000 do seed = seed*16807 % 2147483647; heap = pushed(heap, seed) end
while #heap > 0 do check = (check*31 + heap[1]) % 1000000007; heap = popped(heap) end
print(check)
