using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Compiler.Naming;
using JacksonDsl.Model;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>Lays a draft out as the paragraphs of a <c>.jnet</c> file. The formatter then aligns them.</summary>
internal sealed class JnetWriter
{
    private readonly Draft _draft;
    private readonly ImportOptions _options;
    private readonly ILookup<Declared?, Remark> _remarksOn;
    private readonly DraftNames _names;
    private readonly Literals _literals;
    private readonly Instant _instant;
    private readonly Parameters _parameters;
    private readonly string _network;

    public JnetWriter(Draft draft, IEnumerable<Remark> remarks, ImportOptions options)
    {
        _draft = draft;
        _options = options;
        _remarksOn = remarks.ToLookup(remark => remark.Subject);
        _instant = new Instant(draft);
        _names = new DraftNames(draft);
        _literals = new Literals(options.Unit);
        _parameters = new Parameters(draft, _names, _literals, _instant);
        string title = Path.GetFileNameWithoutExtension(options.OutputName ?? options.InputName) ?? "";
        _network = Identifiers.Pascal(NameTable.ToName(title, "Model"));
    }

    /// <param name="isOnlySimulated">Whether no formula solves the network, which the comments then say.</param>
    public string Write(bool isOnlySimulated)
    {
        var nodeLines = new NodeLines(_names, _parameters, _literals);
        var routeLines = new RouteLines(_draft, _names, _parameters);
        List<string[]> nodes = [.. _draft.VisitedNodes.Select(node => Introduce(node, nodeLines.Write(node)))];
        List<string[]> routes = [.. _draft.VisitedNodes.Select(node => routeLines.WriteFrom(node).ToArray())];
        IEnumerable<IEnumerable<string>> paragraphs =
        [
            WriteHeader(),
            WriteGeneralRemarks(isOnlySimulated),
            WriteSweep(isOnlySimulated),
            _parameters.Lines,
            _draft.Nodes.Any(UsesInstant) ? WriteInstant() : [],
            _names.HasClasses ? WriteClasses() : WriteOnlyClass(_names.WrittenClasses[0]),
            nodes.SelectMany(SetApart),
            _draft.Nodes.Except(_draft.VisitedNodes).SelectMany(CommentsOn),
            routeLines.WriteSources(),
            routes.SelectMany(SetApart),
        ];
        return string.Join("\n\n", paragraphs.Select(lines => string.Join('\n', lines))) + "\n";
    }

    /// <summary>Blank lines around what takes several lines. The formatter drops those that are too many.</summary>
    private static IEnumerable<string> SetApart(string[] lines) => lines.Length > 1 ? ["", .. lines, ""] : lines;

    private List<string> WriteHeader()
    {
        List<string> lines = [.. Comments.OfDescription(_draft.Description)];
        if (lines.Count > 0)
        {
            lines.Add(Comments.Blank);
        }

        lines.Add(
            Comments.OneLine(_options.InputName is { } name ? $"Imported from JMT: {name}" : "Imported from JMT.")
        );
        bool isClosed = _names.WrittenClasses.All(jobClass => jobClass.Owner is not null);
        lines.Add(isClosed ? $"closed network {_network}" : $"network {_network}");
        if (_options.Unit is { } unit && unit != TimeUnit.Second)
        {
            lines.Add($"unit {unit.Symbol}");
        }

        return lines;
    }

    private IEnumerable<string> WriteGeneralRemarks(bool isOnlySimulated)
    {
        List<string> texts = [];
        if (_options.Unit is null)
        {
            texts.Add(
                "JMT's times have no unit, so they are taken as seconds. For another, add a line such as 'unit ms'."
            );
        }

        if (isOnlySimulated)
        {
            texts.Add("No formula solves this network. 'jnet simulate' answers for it.");
        }

        texts.AddRange(_remarksOn[null].Select(remark => remark.Text));
        IEnumerable<DraftClass> unwritten = _draft.Classes.Except(_names.WrittenClasses);
        return [.. texts.SelectMany(Comments.Wrap), .. unwritten.SelectMany(CommentsOn)];
    }

    private IEnumerable<string> WriteSweep(bool isOnlySimulated)
    {
        if (_draft.WhatIf is not { Values: var values })
        {
            yield break;
        }

        string file = ShellWord(_options.OutputName ?? $"{_network}.jnet");
        string range = $"{Literals.Number(values.From)}..{Literals.Number(values.To)}:{Literals.Number(values.Step)}";
        string title = values.IsFiner ? "JMT's what-if, and the points between its uneven steps" : "JMT's what-if";
        yield return Comments.OneLine($"{title}: jnet sweep {file} --vary {_parameters.Swept}={range}");
        if (isOnlySimulated)
        {
            string setting = $"{_parameters.Swept}={Literals.Number(values.To)}";
            yield return Comments.OneLine(
                $"A sweep needs a formula, so run each point as in: jnet simulate {file} --set {setting}"
            );
        }
    }

    private static string ShellWord(string file) =>
        file.All(character => char.IsLetterOrDigit(character) || character is '.' or '_' or '-') ? file : $"\"{file}\"";

    private bool UsesInstant(DraftNode node) =>
        node.Visits.Any(visit => visit.Value.Time == 0 && !_parameters.HasOwnTime(node, visit.Key));

    private IEnumerable<string> WriteInstant() =>
        [
            Comments.OneLine(
                "For JMT's service times of 0, since a time must be above 0. It is too short to show in the results."
            ),
            $"let {Instant.Name} = {_literals.PlainTime(_instant.Time)}",
        ];

    private IEnumerable<string> WriteClasses()
    {
        foreach (DraftClass jobClass in _names.WrittenClasses)
        {
            string keys = string.Join(", ", KeysOf(jobClass));
            string line = keys.Length == 0 ? $"class {_names[jobClass]}" : $"class {_names[jobClass]}: {keys}";
            foreach (string introduced in Introduce(jobClass, [line]))
            {
                yield return introduced;
            }
        }
    }

    /// <summary>Without classes, each key of the one class is a statement.</summary>
    private IEnumerable<string> WriteOnlyClass(DraftClass jobClass) => [.. CommentsOn(jobClass), .. KeysOf(jobClass)];

    private IEnumerable<string> KeysOf(DraftClass jobClass)
    {
        if (_draft.IsByVisits && jobClass.Rate is not null)
        {
            yield return $"arrivals = {_parameters.RateOf(jobClass)}";
        }

        if (jobClass.Reference is not { } reference)
        {
            yield break;
        }

        yield return $"population = {_parameters.PopulationOf(jobClass)}";
        if (!IsDefaultReference(reference, jobClass))
        {
            yield return $"reference = {_names.OfNode(reference)}";
        }
    }

    private bool IsDefaultReference(int reference, DraftClass owner)
    {
        bool IsInChain(int jobClass) => _draft.Classes[jobClass].Owner == owner.Index;

        DraftNode first = _draft.VisitedNodes.First(node => !_draft.IsByVisits || node.Visits.ContainsKey(owner.Index));
        return first.Index == reference && !_draft.Nodes.Any(node => node.IsDelay && node.Visits.Keys.Any(IsInChain));
    }

    private string[] Introduce(Declared declared, IEnumerable<string> lines)
    {
        IEnumerable<string> origin = _names.IsRenamed(declared) ? Comments.Wrap($"{declared} in JMT.") : [];
        return [.. origin, .. CommentsOn(declared), .. lines];
    }

    private IEnumerable<string> CommentsOn(Declared declared) =>
        _remarksOn[declared].SelectMany(remark => Comments.Wrap(remark.Text));
}
