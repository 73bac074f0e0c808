// The scripts for PowerShell and nushell. They ask as fish does, for whole words, and quote the answers themselves.
import { requestOption } from "./protocol.js";
import type { Parts } from "./script-parts.js";

/** PowerShell takes typographic quotes for the ASCII ones. */
export function powerShellString(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

export function nushellString(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&")}"`;
}

/** PowerShell's own way of starting a program would expand a typed `*`, and decode the reply by the console's code page. */
export function powerShellScript({ heading, tool, links, launch }: Parts): string {
  return String.raw`${heading}
Register-ArgumentCompleter -Native -CommandName ${[tool, ...links].join(", ")} -ScriptBlock {
  param($typed, $command, $cursor)
  Set-StrictMode -Off

  # Takes the quotes from a word, which may lack its last one. Nothing is run.
  function Read-Word($text) {
    $tokens = $null
    $null = [Management.Automation.Language.Parser]::ParseInput("x $text", [ref]$tokens, [ref]$null)
    if ($tokens.Count -eq 3 -and $tokens[1] -is [Management.Automation.Language.StringToken]) { $tokens[1].Value } else { $text }
  }

  $words = @(); $prefix = ''; $kept = 0
  foreach ($element in $command.CommandElements) {
    $extent = $element.Extent
    if ($extent.EndOffset -lt $cursor) { $words += Read-Word $extent.Text }
    elseif ($extent.StartOffset -lt $cursor) {
      $text = $extent.Text.Substring(0, $cursor - $extent.StartOffset)
      $prefix = Read-Word $text

      # PowerShell replaces only the last item of a,b and only the value of -a:b.
      $start = $text.LastIndexOfAny(',:'.ToCharArray()) + 1
      if ($element -is [Management.Automation.Language.ArrayLiteralAst] -or $text -match '^-[^-]*:|,$') { $kept = $start }
    }
  }

  $program = @($words[0] -replace '^~(?=[/\\])', $HOME.Replace('$', '$$'))
  $find = { (Get-Command -Name ([WildcardPattern]::Escape($args[0])) -CommandType Application -ErrorAction Ignore | Select-Object -First 1).Source }
  if ([IO.Path]::GetFileName($words[0]) -cin @(${links.join(", ")})) {
    $program = @(if (& $find ${tool}) { ${tool} } else { ${launch.join(", ")} })
  }

  $start = [Diagnostics.ProcessStartInfo]@{
    FileName = & $find $program[0]; WorkingDirectory = (Get-Location -PSProvider FileSystem).ProviderPath
    RedirectStandardInput = $true; RedirectStandardOutput = $true; RedirectStandardError = $true
    StandardOutputEncoding = [Text.Encoding]::UTF8
  }
  if (-not $start.FileName) { return }
  foreach ($word in @($program | Select-Object -Skip 1) + '${requestOption}', '--', 'fish' + $words + $prefix) { $start.ArgumentList.Add($word) }

  $process = [Diagnostics.Process]::Start($start)
  $process.StandardInput.Close()
  $null = $process.StandardError.ReadToEndAsync()
  $reply = $process.StandardOutput.ReadToEnd() -split '\r?\n'
  $process.Dispose()

  $lead = if ($prefix -match '^--[^=]+=') { $Matches[0] } else { '' }
  if ('jird:file' -cin $reply -and -not $lead) { return }

  $offers = foreach ($line in $reply) {
    $tag, $value, $help = $line -split '\t'
    if ($tag -cin 'jird:word', 'jird:part') { @{ Value = $value; Help = $help } }
    if ($tag -cin 'jird:file', 'jird:directory') {
      $path = $prefix.Substring($lead.Length)
      $folder = $path -replace '[^/\\]*$'
      Get-ChildItem -LiteralPath ($folder ? $folder : '.') -Directory:($tag -eq 'jird:directory') -Force:($path -match '(^|[/\\])\.[^/\\]*$') -ErrorAction Ignore |
        Where-Object { ($folder + $_.Name).StartsWith($path) } |
        ForEach-Object { @{ Value = $lead + $folder + $_.Name + ($_.PSIsContainer ? '/' : '') } }
    }
  }

  # With no result at all, PowerShell would offer files.
  if (-not $offers) { return $typed ? $typed : ' ' }
  foreach ($offer in $offers) {
    $value = $offer.Value.Substring([Math]::Min($kept, $offer.Value.Length))
    $isPlain = $value -cmatch '^(--[\w./=+-]+|-\w+|[\p{L}_./~][\w./=:@+-]*)$'
    $text = $isPlain ? $value : "'$([Management.Automation.Language.CodeGeneration]::EscapeSingleQuotedStringContent($value))'"
    [Management.Automation.CompletionResult]::new($text, $offer.Value, 'ParameterValue', ($offer.Help ? $offer.Help : $offer.Value))
  }
}
`;
}

/** nushell has one completer for all programs, so this one passes the others on to the one before it. */
export function nushellScript({ heading, tool, links, launch }: Parts): string {
  return String.raw`${heading}
$env.config.completions.external.completer = do {
  let earlier = $env.config.completions.external.completer?

  # Takes the quotes from a word, which may lack its last one. Nothing is run.
  let read_word = {|word|
    let parts = $word | parse --regex '(?s)^(?<lead>--[^="\x27\x60]+=|)(?<quote>["\x27\x60])(?<text>.*?)(?:(?<!\\)\k<quote>)?$' | get 0?
    if $parts == null { return $word }
    $parts.lead + (if $parts.quote == '"' { $parts.text | str replace --all --regex '\\(.)' '$1' } else { $parts.text })
  }

  let quote = {|word|
    if $word =~ '^[\w./=:,@+~-]+$' { $word } else { '"' + ($word | str replace --all --regex '(["\\])' '\$1') + '"' }
  }

  let answer = {|spans|
    let words = $spans | each $read_word
    let name = $words.0 | path basename
    if $name not-in [${[tool, ...links].join(" ")}] { return (if $earlier != null { do $earlier $spans }) }

    let program = if $name == ${tool} { [($words.0 | str replace --regex '^~(?=/)' {|| $env.HOME })] } else if (which ${tool} | is-empty) { [${launch.join(" ")}] } else { [${tool}] }
    let reply = try { '' | run-external $program.0 ...($program | skip 1) '${requestOption}' '--' fish ...$words | complete | get stdout | lines } catch { [] }

    let prefix = $words | last
    let lead = $prefix | parse --regex '^(?<lead>--[^=]+=|)' | get 0.lead
    if 'jird:file' in $reply and $lead == '' { return null }

    let paths = if 'jird:file' in $reply or 'jird:directory' in $reply {
      let folder = $prefix | str replace $lead '' | str replace --regex '[^/]*$' ''
      try { ls --all --short-names ($folder + '.' | path expand) } catch { [] } | each {|entry|
        let is_folder = ($folder + $entry.name | path expand | path type) == dir
        if $is_folder or 'jird:file' in $reply { { value: ($lead + $folder + $entry.name + (if $is_folder { '/' } else { '' })) } }
      } | where {|offer| $offer.value | str starts-with $prefix }
    }

    $reply | parse --regex '^jird:(?:word|part)\t(?<value>[^\t]*)\t?(?<description>.*)' | append $paths | update value {|offer| do $quote $offer.value }
  }

  # A completer itself cannot use return.
  {|spans| do $answer $spans }
}
`;
}
