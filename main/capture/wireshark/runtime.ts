/**
 * The part of the dissector that knows no message. It expects `dialects` above it, and uses only what Lua 5.2 to 5.4
 * share, so it does without bit operators.
 */
export const luaRuntime = String.raw`
local HEADER_BYTES, SHORTEST_BYTES, LONGEST_BYTES = 4, 8, 1024

local function is_digit(byte) return byte >= 48 and byte <= 57 end

-- Prices stay exact: the point is put into the digits, and no float is made.
local function decimal(digits, scale)
  local sign, whole = digits:match("^(-?)(%d+)$")
  if scale == 0 then return digits end
  whole = string.rep("0", scale + 1 - #whole) .. whole
  return sign .. whole:sub(1, -scale - 1) .. "." .. whole:sub(-scale)
end

local function whole_number(field, range)
  if field.size == 8 then return tostring(field.signed and range:int64() or range:uint64()) end
  return string.format("%.0f", field.signed and range:int() or range:uint())
end

local function type_name(dialect, code)
  local message = dialect.messages[code]
  return message and message.id or string.format("0x%04x", code)
end

-- Gives the value for the field, and that value as text.
local function read(dialect, field, range, frame)
  if field.kind == "integer" then
    local value = field.signed and range:int() or range:uint()
    if field.lenient and is_digit(value) then value = value - 48 end
    return value, string.format("%.0f", value)
  elseif field.kind == "wide-integer" then
    return range:uint64(), whole_number(field, range)
  elseif field.kind == "price" then
    local scale = field.scale
    if field.scale_at then
      local byte = frame(field.scale_at, 1):uint()
      scale = is_digit(byte) and byte - 48 or 0
    end
    local text = decimal(whole_number(field, range), scale)
    return tonumber(text), text
  elseif field.kind == "profile" then
    local ids = {}
    for at = 0, field.size - 2, 2 do
      local code = range(at, 2):uint()
      if code ~= 0 then ids[#ids + 1] = type_name(dialect, code) end
    end
    return table.concat(ids, " ")
  end
  local text = range:raw():gsub("%z+$", "")
  if field.lenient and #text > 0 and text:byte() <= 9 then text = tostring(text:byte()) end
  return (text:gsub("[^ -~]", function(c) return string.format("\\x%02x", c:byte()) end))
end

local function is_null(range) return not range:raw():find("[^%z]") end

local function add_fields(dialect, fields, frame, at, tree)
  local seen, bitmap = {}, nil
  for _, field in ipairs(fields) do
    if not field.mask or math.floor(bitmap / field.mask) % 2 == 1 then
      if at + field.size > frame:len() then return seen end
      local range, hf = frame(at, field.size), dialect.hf[field.name]
      if field.kind == "padding" then
        tree:add(hf, range)
      elseif field.kind == "group" then
        local item_bytes, used = math.floor(field.size / field.slots), field.slots
        if field.count then used = math.min(used, tonumber(seen[field.count]))
        else while used > 0 and is_null(range((used - 1) * item_bytes, item_bytes)) do used = used - 1 end end
        for index = 0, used - 1 do
          local start = at + index * item_bytes
          local branch = tree:add(hf, frame(start, item_bytes)):set_text(string.format("%s %d", field.name, index + 1))
          add_fields(dialect, field.item, frame, start, branch)
        end
      else
        local value, text = read(dialect, field, range, frame)
        text = text or value
        seen[field.name] = text
        if field.bitmap then bitmap = range:uint() end
        local item = tree:add(hf, range, value)
        local meaning = field.codes and codes[field.codes][text]
        if field.kind == "price" then item:set_text(field.name .. ": " .. text) end
        if meaning then item:append_text(" (" .. meaning .. ")") end
      end
      at = at + field.size
    end
  end
  return seen
end

local function is_header(dialect, tvb, at)
  local message, size = dialect.messages[tvb(at, 2):uint()], tvb(at + 2, 2):uint()
  if not message then return false end
  return size == message.size or (message.varies and size >= SHORTEST_BYTES and size < message.size)
end

local function add_message(dialect, frame, pinfo, tree)
  local code = frame(0, 2):uint()
  local message = dialect.messages[code]
  local title = message and (message.id .. " " .. message.name) or ("Unknown type " .. type_name(dialect, code))
  local branch = tree:add(dialect.proto, frame(), dialect.title .. ", " .. title)
  branch:add(dialect.hf.type, frame(0, 2), type_name(dialect, code)):set_generated()
  add_fields(dialect, dialect.header, frame, 0, branch)
  if not message then
    branch:add_proto_expert_info(dialect.unknown)
    return title
  end
  local seen = add_fields(dialect, message.fields, frame, HEADER_BYTES, branch)
  for _, name in ipairs({ "ClientOrderID", "ClOrdID", "Symbol" }) do
    if seen[name] and seen[name] ~= "" then title = title .. " " .. seen[name] end
  end
  return title
end

local function dissect(dialect, tvb, pinfo, tree)
  local at, size, titles = 0, tvb:len(), {}
  while at < size do
    local left = size - at
    local wanted = left >= HEADER_BYTES and tvb(at + 2, 2):uint() or nil
    local unknown = wanted and not dialect.messages[tvb(at, 2):uint()]
    if wanted and not (is_header(dialect, tvb, at) or unknown and wanted >= SHORTEST_BYTES and wanted <= LONGEST_BYTES) then
      local start = at
      repeat at = at + 1 until at + HEADER_BYTES > size or is_header(dialect, tvb, at)
      if at + HEADER_BYTES > size then at = size end
      tree:add(dialect.proto, tvb(start, at - start)):add_proto_expert_info(dialect.skipped)
    elseif not wanted or wanted > left then
      pinfo.desegment_offset = at
      pinfo.desegment_len = wanted and wanted - left or DESEGMENT_ONE_MORE_SEGMENT
      break
    else
      titles[#titles + 1] = add_message(dialect, tvb(at, wanted):tvb(), pinfo, tree)
      at = at + wanted
    end
  end
  pinfo.cols.protocol = dialect.title
  if #titles > 0 then pinfo.cols.info = table.concat(titles, ", ") end
  return size
end

for _, dialect in ipairs(dialects) do
  local proto = Proto(dialect.name, dialect.description)
  dialect.proto, dialect.hf = proto, {}
  local registered = {}
  for name, kind in pairs(dialect.kinds) do
    dialect.hf[name] = ProtoField[kind](dialect.name .. "." .. name, name)
    registered[#registered + 1] = dialect.hf[name]
  end
  proto.fields = registered
  dialect.unknown = ProtoExpert.new(dialect.name .. ".unknown", "Unknown message type", expert.group.UNDECODED, expert.severity.WARN)
  dialect.skipped = ProtoExpert.new(dialect.name .. ".skipped", "Not a message", expert.group.MALFORMED, expert.severity.ERROR)
  proto.experts = { dialect.unknown, dialect.skipped }
  function proto.dissector(tvb, pinfo, tree) return dissect(dialect, tvb, pinfo, tree) end
  DissectorTable.get("tcp.port"):add_for_decode_as(proto)
  proto:register_heuristic("tcp", function(tvb, pinfo, tree)
    if tvb:len() < HEADER_BYTES or not is_header(dialect, tvb, 0) then return false end
    pinfo.conversation = proto
    dissect(dialect, tvb, pinfo, tree)
    return true
  end)
end
`;
