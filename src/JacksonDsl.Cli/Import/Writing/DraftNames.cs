using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>The names that a draft's nodes and classes are written with.</summary>
internal sealed class DraftNames
{
    private readonly Draft _draft;
    private readonly Dictionary<Declared, string> _names = [];

    public DraftNames(Draft draft)
    {
        _draft = draft;
        WrittenClasses = [.. draft.FindVisitingClasses().Select(index => draft.Classes[index])];
        var table = new NameTable();
        List<Declared> written = [.. draft.VisitedNodes, .. HasClasses ? WrittenClasses : []];

        // A name that can stay as it is has the first claim. The other classes lend theirs only to parameters.
        foreach (Declared declared in written.OrderBy(declared => Wanted(declared) != declared.Name))
        {
            _names[declared] = table.Claim(Wanted(declared));
        }

        foreach (DraftClass jobClass in draft.Classes)
        {
            _names.TryAdd(jobClass, Wanted(jobClass));
        }
    }

    /// <summary>The classes that jobs are served as.</summary>
    public IReadOnlyList<DraftClass> WrittenClasses { get; }

    public bool HasClasses => WrittenClasses.Count > 1;

    public string this[Declared declared] => _names[declared];

    public string OfNode(int node) => _names[_draft.Nodes[node]];

    /// <summary>A node with a class, as in <c>Cpu[Buy]</c>, where the network has classes.</summary>
    public string OfPair(int node, int jobClass) =>
        ClassTopology.NameOf(OfNode(node), HasClasses ? _names[_draft.Classes[jobClass]] : "");

    /// <summary>Whether JMT's name differs by more than its spaces and capitals.</summary>
    public bool IsRenamed(Declared declared) =>
        !string.Equals(
            declared.Name.Replace(" ", "", StringComparison.Ordinal),
            _names[declared],
            StringComparison.OrdinalIgnoreCase
        );

    private static string Wanted(Declared declared) =>
        NameTable.ToName(declared.Name, declared is DraftNode ? "Node" : "Class");
}
