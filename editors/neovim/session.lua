-- What a user does in Neovim, and what the editor must then hold. `check` runs it, and an error fails it.
local TIMEOUT_MS = 20000
-- 𠮷 and an emoji are each one character, two UTF-16 units and four bytes.
local NETWORK = {
  "network Clinic",
  "node 𠮷田: time = 20ms",
  "node Doctor: time = 10ms",
  "source -> 𠮷田: 25/s",
  "𠮷田 -> Doctor # 🩺",
}

local function line(number)
  return vim.fn.getline(number)
end

--- The byte offset of a word, which is how Neovim counts columns.
local function column_of(word, number)
  return assert(line(number):find(word, 1, true)) - 1
end

local function move_to(word, number)
  vim.api.nvim_win_set_cursor(0, { number, column_of(word, number) })
end

--- Replaces only the word, so that the change which the server gets starts in the middle of the line.
local function replace(word, number, replacement)
  local column = column_of(word, number)
  vim.api.nvim_buf_set_text(0, number - 1, column, number - 1, column + #word, { replacement })
end

local function expect(what, condition)
  if not vim.wait(TIMEOUT_MS, condition, 20) then
    local state = { text = vim.fn.getline(1, "$"), diagnostics = vim.diagnostic.get(0) }
    error("Expected that " .. what .. ", but found " .. vim.inspect(state))
  end
  io.stdout:write("ok: ", what, "\n")
end

local function is_marked(word, number)
  local column = column_of(word, number)
  for _, found in ipairs(vim.diagnostic.get(0, { lnum = number - 1 })) do
    if found.col == column and found.end_col == column + #word then
      return true
    end
  end
  return false
end

local function is_clean()
  return #vim.diagnostic.get(0) == 0
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), "\n")
    end
  end
  return ""
end

--- Answers the next menu with the item whose label holds the text.
local function choose(text)
  vim.ui.select = function(items, options, on_choice)
    for index, item in ipairs(items) do
      if options.format_item(item):find(text, 1, true) then
        return on_choice(item, index)
      end
    end
  end
end

vim.fn.writefile(NETWORK, "Clinic.jnet")
vim.cmd("edit Clinic.jnet")

replace("Doctor", 5, "Docter")
expect("an unsaved mistake after CJK is marked", function() return is_marked("Docter", 5) end)

move_to("Docter", 5)
choose("Doctor")
vim.lsp.buf.code_action()
expect("a quick fix corrects it", function() return line(5) == NETWORK[5] and is_clean() end)

replace("Doctor", 5, "🏥 Doctor")
expect("a stray emoji is marked", function() return is_marked("🏥", 5) end)
replace("🏥 ", 5, "")
expect("deleting it clears the mark", is_clean)

move_to("Doctor", 5)
vim.lsp.buf.definition()
expect("definition goes to the node", function()
  return vim.deep_equal(vim.api.nvim_win_get_cursor(0), { 3, column_of("Doctor", 3) })
end)

move_to("𠮷田", 4)
vim.lsp.buf.rename("受付")
local renamed = vim.split(table.concat(NETWORK, "\n"):gsub("𠮷田", "受付"), "\n")
expect("rename changes every use", function() return vim.deep_equal(vim.fn.getline(1, "$"), renamed) end)

move_to("受付", 2)
vim.lsp.buf.hover()
expect("hover gives the node's utilization", function() return floating_text():find("50%", 1, true) ~= nil end)

vim.fn.writefile({ "network Second", "nod A: rate = 1" }, "Second.jnet")
vim.cmd("hide edit Second.jnet")
expect("a second file is checked", function() return not is_clean() end)

vim.cmd("quitall!")
