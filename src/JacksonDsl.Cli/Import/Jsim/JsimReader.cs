using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Reads a model of JMT's simulator, from its graphical editor or its wizard.</summary>
internal sealed class JsimReader(XElement root, Remarks remarks, CancellationToken cancellation)
{
    private readonly JsimModel _model = new(root.Name.LocalName == "sim" ? root : root.Child("sim"));
    private readonly XElement? _whatIf = root.FindChild("jmodel")
        .Children("parametric")
        .FirstOrDefault(element => element.FindText("enabled") != "false");

    public Draft Read()
    {
        var draft = new Draft(_model.Classes.All, _model.DraftNodes.All)
        {
            Description = _model.Sim.FindChild("description")?.Value ?? "",
        };
        Constructs.Refuse(_model, remarks);
        var arrivals = new Arrivals(_model, remarks);
        arrivals.Read();
        var traffic = new Traffic(_model, arrivals.Starts, remarks, cancellation);
        ILookup<int, Pair> visitors = traffic.Lasting.ToLookup(pair => pair.Node);
        List<JsimNode> stations = [.. _model.Nodes.Where(node => node.IsStation)];
        foreach (JsimNode station in stations.Where(station => visitors.Contains(station.Index)))
        {
            IEnumerable<int> classes = visitors[station.Index].Select(pair => pair.Class).Order();
            ReadStation(station, [.. classes.Select(jobClass => _model.Classes[jobClass])]);
        }

        if (remarks.HasErrors)
        {
            return draft;
        }

        Route(draft, traffic, arrivals);
        Leftovers.Report(
            draft,
            stations.Where(station => !visitors.Contains(station.Index)).Select(station => station.Draft),
            remarks
        );
        if (_whatIf is not null)
        {
            draft.WhatIf = WhatIf.TryRead(draft, remarks, _whatIf.Line(), new JsimWhatIfReader(_whatIf, _model).Read);
        }

        return draft;
    }

    private void ReadStation(JsimNode station, DraftClass[] visitors)
    {
        cancellation.ThrowIfCancellationRequested();
        new StationReader(station, visitors, remarks).Read();
        remarks.Attempt(new DisciplineReader(_model, station, visitors, remarks).Read);
        var room = new RoomReader(_model, station, visitors, remarks);
        remarks.Attempt(() => room.ReadCapacity(hasWhatIf: _whatIf is not null));
        remarks.Attempt(room.ReadPatience);
    }

    private void Route(Draft draft, Traffic traffic, Arrivals arrivals)
    {
        var passages = new Passages(_model, traffic, cancellation);
        var references = new References(_model, traffic, passages, remarks);
        foreach (ClosedChain chain in traffic.Chains)
        {
            references.Assign(chain);
        }

        new RouteMaker(_model, traffic, passages, remarks).Fill(draft, arrivals);
    }
}
