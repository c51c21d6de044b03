using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;
using JacksonDsl.Formatting;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Import.Jmva;

/// <summary>Reads a model of JMT's analytic solver, which has visit counts and no routes.</summary>
internal sealed class JmvaReader
{
    private readonly XElement _root;
    private readonly Remarks _remarks;
    private readonly XElement _parameters;
    private readonly XElement[] _classElements;
    private readonly XElement[] _stationElements;
    private readonly Roster<DraftClass> _classes;
    private readonly Roster<DraftNode> _nodes;

    public JmvaReader(XElement root, Remarks remarks)
    {
        _root = root;
        _remarks = remarks;
        _parameters = root.Child("parameters");
        _classElements = [.. _parameters.Child("classes").Elements()];
        _stationElements = [.. _parameters.Child("stations").Elements()];
        _classes = new(
            _classElements.Select((element, index) => new DraftClass(index, element.Text("name"), element.Line())),
            "class",
            Limits.Classes
        );
        _nodes = new(
            _stationElements.Select((element, index) => new DraftNode(index, element.Text("name"), element.Line())),
            "station",
            Limits.ImportedNodes
        );
    }

    public Draft Read()
    {
        var draft = new Draft(_classes.All, _nodes.All)
        {
            IsByVisits = true,
            Description = _root.FindChild("description")?.Value ?? "",
        };
        foreach (DraftClass jobClass in _classes.All)
        {
            _remarks.Attempt(() => ReadClass(jobClass));
        }

        foreach (DraftNode node in _nodes.All)
        {
            _remarks.Attempt(new JmvaStationReader(_stationElements[node.Index], node, _classes, _remarks).Read);
        }

        if (_remarks.HasErrors)
        {
            return draft;
        }

        SettleClasses(draft);
        Leftovers.Report(draft, _nodes.All, _remarks);
        draft.WhatIf = new JmvaWhatIfReader(draft, _classes, _nodes, _remarks).Read(_root);
        return draft;
    }

    private void ReadClass(DraftClass jobClass)
    {
        XElement element = _classElements[jobClass.Index];
        switch (element.Name.LocalName)
        {
            case "closedclass":
                var population = new NumberText(element, element.Text("population"), $"The population of {jobClass}");
                jobClass.Customers = population.Whole(0);
                jobClass.Owner = jobClass.Index;
                break;
            case "openclass":
                jobClass.Rate = new NumberText(element, element.Text("rate"), $"The rate of {jobClass}").NotNegative();
                break;
            default:
                throw element.Refusal($"The class {jobClass} is neither an 'openclass' nor a 'closedclass'.");
        }
    }

    private void SettleClasses(Draft draft)
    {
        if (_classElements.Select(element => element.FindText("priority") ?? "0").Distinct().Count() > 1)
        {
            _remarks.Warn(_classes[0].Line, "The priorities of the classes are left out, since no station uses them.");
        }

        // JMVA matches these to the classes by their order, whatever names they give.
        XElement[] references = [.. _parameters.FindChild("ReferenceStation").Children("Class")];
        SortedSet<int> visiting = draft.FindVisitingClasses();
        foreach (DraftClass jobClass in _classes.All)
        {
            if (!visiting.Contains(jobClass.Index))
            {
                jobClass.Owner = null;
                jobClass.Rate = null;
            }
            else if (jobClass.Owner is not null)
            {
                RefuseIfTimeless(jobClass);
                string? name = references.ElementAtOrDefault(jobClass.Index).FindText("refStation");
                SetReference(jobClass, _nodes.Find(name) ?? _nodes[0]);
            }
        }
    }

    private void RefuseIfTimeless(DraftClass jobClass)
    {
        if (!_nodes.All.Any(node => node.Visits.GetValueOrDefault(jobClass.Index)?.Time > 0))
        {
            _remarks.Refuse(
                jobClass.Line,
                $"Jobs of {jobClass} go round without ever taking time. Give them a service time."
            );
        }
    }

    private void SetReference(DraftClass jobClass, DraftNode named)
    {
        if (!named.Visits.TryGetValue(jobClass.Index, out Visit? visit))
        {
            // At a queue, the reference takes no think time out of the response time.
            IEnumerable<DraftNode> visited = _nodes.All.Where(node => node.Visits.ContainsKey(jobClass.Index));
            DraftNode other = visited.OrderBy(node => node.IsDelay).First();
            jobClass.Reference = other.Index;
            _remarks.Comment(jobClass, $"{jobClass} never visits its reference station {named}, so {other} stands in.");
            return;
        }

        jobClass.Reference = named.Index;
        if (visit.Count is { } count and not 1)
        {
            _remarks.Comment(
                jobClass,
                $"A cycle of {jobClass} is one round of its visits. JMVA counts one at each visit to {named}, "
                    + $"so it multiplies the system throughput by {Numbers.Precise(count)} and divides the times."
            );
        }
    }
}
