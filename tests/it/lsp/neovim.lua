-- Neovim with its own client, driven by a test. Each line of input is a step's name and arguments
-- in JSON, and each line of output is what that step returns.

local client, steps = nil, {}

local function request(method, params)
  local answer, failure = client.request_sync(method, params, 90000, 0)
  assert(answer and not answer.err, vim.inspect(failure or answer))
  return answer.result
end

local function cursor()
  return vim.lsp.util.make_position_params(0, client.offset_encoding)
end

function steps.start(command, encoding)
  local capabilities = vim.lsp.protocol.make_client_capabilities()
  capabilities.general = { positionEncodings = { 'ebcdic', encoding } }
  client = vim.lsp.get_client_by_id(vim.lsp.start_client({
    cmd = command,
    capabilities = capabilities,
    offset_encoding = encoding,
    flags = { debounce_text_changes = 0 },
    handlers = {
      -- Neovim 0.9 does this by itself.
      ['window/showDocument'] = function(_, shown)
        vim.lsp.util.jump_to_location({ uri = shown.uri, range = shown.selection }, encoding)
        return { success = true }
      end,
    },
  }))
  assert(vim.wait(90000, function() return client.initialized end))
end

function steps.open(name)
  vim.cmd('hide edit ' .. vim.fn.fnameescape(name))
  vim.lsp.buf_attach_client(0, client.id)
end

function steps.command(command)
  vim.cmd(command)
end

--- Puts the cursor after the first place that has these words.
function steps.go(words)
  for row, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local _, last = line:find(words, 1, true)
    if last then
      vim.o.virtualedit = 'onemore'
      vim.api.nvim_win_set_cursor(0, { row, last })
      return client.notify('slidewright/cursor', cursor())
    end
  end
  error('the text has no ' .. words)
end

function steps.text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), '\n')
end

--- The file, and the cursor's line from the cursor on.
function steps.place()
  local rest = vim.api.nvim_get_current_line():sub(vim.api.nvim_win_get_cursor(0)[2] + 1)
  return vim.fn.expand('%:t') .. ': ' .. rest
end

--- The code of each diagnostic, and the words that it underlines.
function steps.underlined()
  return table.concat(vim.tbl_map(function(found)
    local line = vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, false)[1] or ''
    return found.code .. ' ' .. line:sub(found.col + 1, found.end_col)
  end, vim.diagnostic.get(0)), '|')
end

function steps.complete(label)
  for _, item in ipairs(request('textDocument/completion', cursor()).items) do
    if item.label == label then
      local edits = { item.textEdit, unpack(item.additionalTextEdits or {}) }
      return vim.lsp.util.apply_text_edits(edits, vim.fn.bufnr(), client.offset_encoding)
    end
  end
  error(label .. ' is not offered')
end

function steps.ask(method)
  return request(method, cursor())
end

function steps.definition()
  vim.lsp.util.jump_to_location(steps.ask('textDocument/definition'), client.offset_encoding)
  return steps.place()
end

function steps.act(title)
  local params = vim.lsp.util.make_range_params(0, client.offset_encoding)
  params.context = { diagnostics = {} }
  local actions = request('textDocument/codeAction', params)
  for _, action in ipairs(actions) do
    if action.title == title then
      return vim.lsp.util.apply_workspace_edit(action.edit, client.offset_encoding)
    end
  end
  error(title .. ' is not among ' .. vim.inspect(actions))
end

function steps.preview()
  local arguments = { vim.uri_from_bufnr(0), { open = false } }
  local command = { command = 'slidewright.preview', arguments = arguments }
  return request('workspace/executeCommand', command)
end

function steps.paste(name, base64)
  local params = vim.tbl_extend('error', cursor(), { name = name, base64 = base64 })
  local answer = client.request_sync('slidewright/picture', params, 90000, 0)
  return answer.result or answer.err.message
end

--- What a step returns, once that is what is wanted or the time is up.
function steps.await(step, wanted)
  vim.wait(90000, function() return steps[step]() == wanted end, 10)
  return steps[step]()
end

for line in io.lines() do
  local call = vim.fn.json_decode(line)
  local is_done, result = pcall(steps[call[1]], unpack(call, 2))
  io.stdout:write(vim.json.encode({ is_done, result == nil and vim.NIL or result }), '\n')
  io.stdout:flush()
end
vim.cmd('quitall!')
