using System.Collections.Immutable;
using System.Globalization;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Generator;

/// <summary>Settles what no network can know alone: whether its name is taken, and the name of its generated file.</summary>
internal static class Clashes
{
    public static IEnumerable<GeneratedNetwork> Resolve(
        ImmutableArray<GeneratedNetwork> files,
        ImmutableArray<GeneratedNetwork> types
    )
    {
        // A file may be listed twice, and a partial type may carry the attribute twice.
        HashSet<string> seen = [];
        GeneratedNetwork[] networks =
        [
            .. files.Concat(types).Where(network => seen.Add(network.Path ?? network.FullName)),
        ];
        Dictionary<string, GeneratedNetwork> owners = new(StringComparer.OrdinalIgnoreCase);
        Dictionary<string, GeneratedNetwork> scopes = [];
        HashSet<string> declared = [.. types.Select(type => type.FullName)];
        foreach (GeneratedNetwork network in Enumerable.Reverse(networks).OrderBy(network => network.Path is null))
        {
            owners[network.FullName] = network;
            for (int dot = network.FullName.IndexOf('.'); dot >= 0; dot = network.FullName.IndexOf('.', dot + 1))
            {
                scopes[network.FullName.Substring(0, dot)] = network;
            }
        }

        // Roslyn compares file names without case, and drops all output if two are the same.
        HashSet<string> hintNames = new(StringComparer.OrdinalIgnoreCase);
        foreach (GeneratedNetwork network in networks)
        {
            string stem = new([
                .. network.FullName.Select(character =>
                    char.IsLetterOrDigit(character) || character == '.' ? character : '_'
                ),
            ]);
            string hintName = stem + ".g.cs";
            for (int number = 2; !hintNames.Add(hintName); number++)
            {
                hintName = $"{stem}.{number.ToString(CultureInfo.InvariantCulture)}.g.cs";
            }

            yield return (network.Path is null ? network : Check(network)) with
            {
                HintName = hintName,
            };
        }

        GeneratedNetwork Check(GeneratedNetwork network)
        {
            GeneratedNetwork owner = owners[network.FullName];
            bool isScope = scopes.TryGetValue(network.FullName, out GeneratedNetwork? inner);
            bool isFree = !isScope && declared.Add(network.FullName);
            string? clash =
                isScope ? $"'{network.FullName}' is also the namespace or outer type of '{inner!.FullName}'."
                : !ReferenceEquals(owner, network)
                    ? $"The network '{network.FullName}' is declared twice: here and {(owner.Path is null ? "with attributes" : "in " + owner.Path)}."
                : null;
            return clash is null
                ? network
                : network with
                {
                    Code = isFree ? network.Code : null,
                    Findings = new([
                        new Finding(
                            Rule.Duplicate,
                            clash + " Rename one, or give it a namespace of its own.",
                            network.Header
                        ),
                        .. network.Findings,
                    ]),
                };
        }
    }
}
