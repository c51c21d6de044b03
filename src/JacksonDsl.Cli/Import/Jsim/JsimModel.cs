using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>
/// The classes, nodes and connections of a simulation model. Their settings are read where jobs come.
/// </summary>
internal sealed class JsimModel
{
    private readonly XElement[] _classElements;

    public JsimModel(XElement sim)
    {
        Sim = sim;
        _classElements = [.. sim.Children("userClass")];
        Classes = new(_classElements.Select(ReadClass), "class", Limits.Classes);
        Nodes = [.. sim.Children("node").Select((element, index) => new JsimNode(element, index))];
        DraftNodes = new(Nodes.Select(node => node.Draft), "node", Limits.ImportedNodes);
        Connect();
    }

    public XElement Sim { get; }

    public Roster<DraftClass> Classes { get; }

    public IReadOnlyList<JsimNode> Nodes { get; }

    public Roster<DraftNode> DraftNodes { get; }

    public JsimNode GetNode(string name, int line) => Nodes[DraftNodes.Get(name, line).Index];

    public JsimNode? FindNode(string? name) => DraftNodes.Find(name) is { } found ? Nodes[found.Index] : null;

    public string PriorityOf(int jobClass) => _classElements[jobClass].FindText("priority") ?? "0";

    public JsimNode? FindReferenceOf(DraftClass jobClass) =>
        FindNode(_classElements[jobClass.Index].FindText("referenceSource"));

    /// <summary>Where the jobs of a closed class are at the start.</summary>
    public List<Pair> StartsOf(DraftClass jobClass)
    {
        List<Pair> starts = [];
        foreach (XElement station in Sim.FindChild("preload").Children("stationPopulations"))
        {
            IEnumerable<XElement> entries = station.Children("classPopulation");
            if (
                entries.Any(entry => entry.FindText("refClass") == jobClass.Name && entry.FindText("population") != "0")
            )
            {
                starts.Add(new Pair(GetNode(station.Text("stationName"), station.Line()).Index, jobClass.Index));
            }
        }

        if (starts.Count == 0 && FindReferenceOf(jobClass) is { } reference)
        {
            starts.Add(new Pair(reference.Index, jobClass.Index));
        }

        bool canStart =
            starts.Count > 0
            && starts.TrueForAll(start => Nodes[start.Node].Kind is not (NodeKind.Source or NodeKind.Sink));
        return canStart
            ? starts
            : throw new ImportException(
                jobClass.Line,
                $"The closed class {jobClass} has no station to start at. Give it a reference station."
            );
    }

    private static bool IsClosed(XElement element) =>
        element.Text("type") switch
        {
            "closed" => true,
            "open" => false,
            _ => throw element.Refusal(
                $"The class {ForeignText.Quote(element.Text("name"))} is neither open nor closed."
            ),
        };

    private static DraftClass ReadClass(XElement element, int index)
    {
        var jobClass = new DraftClass(index, element.Text("name"), element.Line());
        if (IsClosed(element))
        {
            jobClass.Customers = new NumberText(
                element,
                element.Text("customers"),
                $"The population of {jobClass}"
            ).Whole(0);
            jobClass.Owner = index;
        }

        return jobClass;
    }

    private void Connect()
    {
        HashSet<(JsimNode, JsimNode)> seen = [];
        foreach (XElement connection in Sim.Children("connection"))
        {
            JsimNode from = GetNode(connection.Text("source"), connection.Line());
            JsimNode to = GetNode(connection.Text("target"), connection.Line());
            if (to.Kind == NodeKind.Source)
            {
                throw connection.Refusal($"{from} is connected to the source {to}, which takes no jobs.");
            }

            if (seen.Add((from, to)))
            {
                from.Next.Add(to);
            }
        }
    }
}
