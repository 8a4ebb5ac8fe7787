import type { Command } from "commander";

/** What can follow one chain of commands, such as `client add`. */
interface Context {
  readonly chain: string;
  /** Commands, or the choices of an argument. */
  readonly words: readonly string[];
  readonly flags: readonly Flag[];
}

interface Flag {
  readonly names: readonly string[];
  readonly description: string;
  readonly takesValue: boolean;
  readonly choices: readonly string[];
}

const WRITERS: Readonly<Record<string, (contexts: readonly Context[]) => string>> = { bash, zsh, fish, powershell };
export const SHELLS = Object.keys(WRITERS);

/** The script holds all that it offers, so completing never starts apigen. */
export function completionScript(shell: string, program: Command): string {
  return WRITERS[shell](contextsOf(program, "apigen"));
}

function contextsOf(command: Command, chain: string): Context[] {
  const flags = command.createHelp().visibleOptions(command).map((option): Flag => ({
    names: [option.long, option.short].filter((name) => name !== undefined),
    description: option.description,
    takesValue: option.required,
    choices: option.argChoices ?? [],
  }));
  const words = [...command.commands.map((one) => one.name()), ...command.registeredArguments[0]?.argChoices ?? []];
  return [{ chain, words, flags }, ...command.commands.flatMap((one) => contextsOf(one, `${chain} ${one.name()}`))];
}

/** Offers by `CHAIN` or, after a flag with a value, by `CHAIN FLAG`. No offer means a file name. */
function offers(contexts: readonly Context[]): [key: string, words: readonly string[]][] {
  return contexts.flatMap(({ chain, words, flags }) => {
    const values = flags.filter(({ takesValue }) => takesValue)
      .flatMap(({ names, choices }) => names.map((name): [string, readonly string[]] => [`${chain} ${name}`, choices]));
    return [[chain, [...words, ...flags.map(({ names }) => names[0])]], ...values];
  });
}

/** A function that bash and zsh both take. It fails for a key that it doesn't know. */
function offerFunction(contexts: readonly Context[]): string {
  const cases = offers(contexts).map(([key, words]) => `    "${key}") offer="${words.join(" ")}" ;;`);
  return `_apigen_offer() {
  case "$1" in
${cases.join("\n")}
    *) return 1 ;;
  esac
}`;
}

function bash(contexts: readonly Context[]): string {
  return `${offerFunction(contexts)}

_apigen() {
  local chain=apigen word offer
  for word in "\${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
    [[ $word != -* ]] && _apigen_offer "$chain $word" && chain="$chain $word"
  done
  _apigen_offer "$chain \${COMP_WORDS[COMP_CWORD-1]}" || _apigen_offer "$chain"
  COMPREPLY=($(compgen -W "$offer" -- "\${COMP_WORDS[COMP_CWORD]}"))
}

complete -o default -F _apigen apigen
`;
}

function zsh(contexts: readonly Context[]): string {
  return `#compdef apigen

${offerFunction(contexts)}

_apigen() {
  local chain=apigen word offer
  for word in "\${(@)words[2,CURRENT-1]}"; do
    [[ $word != -* ]] && _apigen_offer "$chain $word" && chain="$chain $word"
  done
  _apigen_offer "$chain \${words[CURRENT-1]}" || _apigen_offer "$chain"
  if [[ -n $offer ]]; then compadd -- \${=offer}; else _files; fi
}

if [[ $funcstack[1] == _apigen ]]; then _apigen "$@"; else compdef _apigen apigen; fi
`;
}

function fish(contexts: readonly Context[]): string {
  const quote = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;
  const lines = contexts.flatMap(({ chain, words, flags }) => {
    const start = `complete -c apigen -n ${quote(`__apigen_in "${chain}"`)}`;
    return [
      `${start} -f -a ${quote(words.join(" "))}`,
      ...flags.map(({ names, description, takesValue, choices }) => {
        const spellings = names.map((name) => name.startsWith("--") ? `-l ${name.slice(2)}` : `-s ${name.slice(1)}`);
        const value = choices.length > 0 ? ` -x -a ${quote(choices.join(" "))}` : takesValue ? " -r -F" : "";
        return `${start} ${spellings.join(" ")}${value} -d ${quote(description)}`;
      }),
    ];
  });
  return `function __apigen_in
    set -l chain apigen
    for word in (commandline -opc)[2..-1]
        contains -- "$chain $word" ${contexts.map(({ chain }) => quote(chain)).join(" ")}; and set chain "$chain $word"
    end
    test "$chain" = "$argv[1]"
end

${lines.join("\n")}
`;
}

function powershell(contexts: readonly Context[]): string {
  return `Register-ArgumentCompleter -Native -CommandName apigen -ScriptBlock {
  param($current, $line, $cursor)
  $offers = @{
${offers(contexts).map(([key, words]) => `    '${key}' = '${words.join(" ")}'`).join("\n")}
  }
  $chain = 'apigen'
  $last = ''
  foreach ($element in $line.CommandElements | Select-Object -Skip 1) {
    if ($element.Extent.EndOffset -ge $cursor) { break }
    $last = $element.Extent.Text
    if ($last -notlike '-*' -and $offers.ContainsKey("$chain $last")) { $chain = "$chain $last" }
  }
  $key = if ($offers.ContainsKey("$chain $last")) { "$chain $last" } else { $chain }
  $offers[$key] -split ' ' | Where-Object { $_ -and $_ -like "$current*" }
}
`;
}
