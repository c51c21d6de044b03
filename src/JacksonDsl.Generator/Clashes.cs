using System.Collections.Immutable;
using System.Globalization;
using JacksonDsl.Model.Validation;

namespace JacksonDsl.Generator;

/// <summary>
/// Settles what no network can know alone: whether its name is taken, and the name of its generated file.
/// </summary>
internal sealed class Clashes
{
    /// <summary>The network that has each name first, without regard to case.</summary>
    private readonly Dictionary<string, GeneratedNetwork> _owners = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>For each namespace and outer type, the first network inside it.</summary>
    private readonly Dictionary<string, GeneratedNetwork> _scopes = [];

    /// <summary>The classes that exist so far.</summary>
    private readonly HashSet<string> _classes = [];

    /// <summary>Roslyn compares file names without case, and drops all output if two are the same.</summary>
    private readonly HashSet<string> _hintNames = new(StringComparer.OrdinalIgnoreCase);

    private Clashes() { }

    public static IEnumerable<GeneratedNetwork> Resolve(
        ImmutableArray<GeneratedNetwork> files,
        ImmutableArray<GeneratedNetwork> types
    )
    {
        List<GeneratedNetwork> distinctFiles = Distinct(files);
        List<GeneratedNetwork> distinctTypes = Distinct(types);

        // An attributed type exists whatever is generated, so it is always a file that gives way.
        var clashes = new Clashes();
        clashes._classes.UnionWith(types.Select(type => type.FullName));
        foreach (GeneratedNetwork network in distinctTypes.Concat(distinctFiles))
        {
            clashes.Register(network);
        }

        foreach (GeneratedNetwork file in distinctFiles)
        {
            yield return clashes.WithHintName(clashes.Check(file));
        }

        foreach (GeneratedNetwork type in distinctTypes)
        {
            yield return clashes.WithHintName(type);
        }
    }

    /// <summary>A file may be listed twice, and a partial type may carry the attribute twice.</summary>
    private static List<GeneratedNetwork> Distinct(ImmutableArray<GeneratedNetwork> networks) =>
        [.. networks.GroupBy(network => network.Path ?? network.FullName).Select(same => same.First())];

    private static GeneratedNetwork WithClash(GeneratedNetwork file, string clash, bool keepsCode)
    {
        var finding = new Finding(
            Rule.Duplicate,
            clash + " Rename one, or give it a namespace of its own.",
            file.Header
        );
        string? code = keepsCode ? file.Code : null;
        return file with { Code = code, Findings = new([finding, .. file.Findings]) };
    }

    private static char ForFileName(char character) =>
        char.IsLetterOrDigit(character) || character == '.' ? character : '_';

    private void Register(GeneratedNetwork network)
    {
        string name = network.FullName;
        if (!_owners.ContainsKey(name))
        {
            _owners.Add(name, network);
        }

        for (int dot = name.IndexOf('.'); dot >= 0; dot = name.IndexOf('.', dot + 1))
        {
            string scope = name.Substring(0, dot);
            if (!_scopes.ContainsKey(scope))
            {
                _scopes.Add(scope, network);
            }
        }
    }

    /// <summary>Returns the file's network, with an error if its name is taken.</summary>
    private GeneratedNetwork Check(GeneratedNetwork file)
    {
        string name = file.FullName;
        if (_scopes.TryGetValue(name, out GeneratedNetwork? inner))
        {
            string clash = $"'{name}' is also the namespace or outer type of '{inner.FullName}'.";
            return WithClash(file, clash, keepsCode: false);
        }

        // A name that differs only in case is an error too, but its class can still be generated.
        bool isNewClass = _classes.Add(name);
        GeneratedNetwork owner = _owners[name];
        if (ReferenceEquals(owner, file))
        {
            return file;
        }

        string where = owner.Path is null ? "with attributes" : "in " + owner.Path;
        return WithClash(file, $"The network '{name}' is declared twice: here and {where}.", keepsCode: isNewClass);
    }

    private GeneratedNetwork WithHintName(GeneratedNetwork network)
    {
        string stem = new([.. network.FullName.Select(ForFileName)]);
        string hintName = stem + ".g.cs";
        for (int number = 2; _hintNames.Contains(hintName); number++)
        {
            hintName = $"{stem}.{number.ToString(CultureInfo.InvariantCulture)}.g.cs";
        }

        _hintNames.Add(hintName);
        return network with { HintName = hintName };
    }
}
