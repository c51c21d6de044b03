using System.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Definitions;

/// <summary>
/// Writes a definition as the text that generated code carries: a record a line, with fields separated by spaces. A
/// term is a number, or @n for the step on the n-th step line. Programs hold this text, so later readers must go on
/// accepting it.
/// </summary>
internal sealed class DefinitionWriter
{
    public const string Header = "definition 1";
    public const string HeaderWithClasses = "definition 2";
    public const string Sharing = "sharing";
    public const string Blocking = "block";
    public const string ByVisits = "visits";
    public const string Nothing = "-";

    private readonly StringBuilder _text = new();
    private readonly Dictionary<Term, int> _steps = [];

    /// <summary>
    /// The first library that reads version 1 skips the records that it does not know. So a network with any other
    /// feature needs a new version number, which that library refuses.
    /// </summary>
    public static Support VersionOne { get; } =
        new("Version 1 of the definition text", FeatureSets.GeneralizedJackson | FeatureSets.GeneralizedGordonNewell);

    /// <summary>Only a network with a class topology is written in this version.</summary>
    public static Support VersionTwo { get; } =
        new(
            "Version 2 of the definition text",
            FeatureSets.GeneralizedBcmp | FeatureSets.Losses | FeatureSets.OnlySimulated | Features.Concurrency
        );

    public static string Write(NetworkDefinition definition)
    {
        bool isPlain = definition.Classes is null;
        (isPlain ? VersionOne : VersionTwo).Require(definition.Features);
        List<Measure> measures = MeasuresOf(definition);
        var writer = new DefinitionWriter();
        writer._text.Append(isPlain ? Header : HeaderWithClasses);
        writer.WriteParameters(definition);
        writer.WriteSteps(new Tape(definition.Tape.Steps.Concat(measures.Select(measure => measure.Term))));
        writer.WriteNetwork(definition);
        writer.WriteGoals(definition, measures);
        return writer._text.ToString();
    }

    /// <summary>Three for each requirement, and then the objective's.</summary>
    private static List<Measure> MeasuresOf(NetworkDefinition definition)
    {
        List<Measure> measures = [];
        foreach (Requirement requirement in definition.Requirements)
        {
            measures.AddRange([requirement.Value, requirement.Limit, requirement.Excess]);
        }

        if (definition.Objective is { } objective)
        {
            measures.Add(objective.Measure);
        }

        return measures;
    }

    private void WriteParameters(NetworkDefinition definition)
    {
        foreach (ParameterDefinition parameter in definition.Parameters)
        {
            string kind = parameter.IsWhole ? "whole" : "real";
            string unit = parameter.Unit is null ? Nothing : parameter.UnitSymbol;
            Line("param", [parameter.Name, parameter.CodeName, parameter.Default, kind, unit]);
            if (parameter.Choices is { } choices)
            {
                Append([choices.Low, choices.High]);
            }
        }
    }

    private void WriteSteps(Tape tape)
    {
        foreach (Term step in tape.Steps)
        {
            Line("step", [step.Op.ToString(), step.Index, .. step.Operands]);
            _steps.Add(step, _steps.Count);
        }
    }

    private void WriteNetwork(NetworkDefinition definition)
    {
        Topology topology = definition.Topology;
        Line("network", [topology.Name, topology.Unit.Symbol, definition.Population, topology.Reference]);
        for (int node = 0; node < topology.NodeCount; node++)
        {
            StationDefinition station = definition.Stations[node];
            Line("node", [topology.NodeNames[node], definition.Classes is null ? definition.Leftovers[node] : null]);
            Append([station.Form.ToString(), station.Count, station.Scv, .. station.Values]);
            if (station.IsSharing)
            {
                Line(Sharing, [node]);
            }

            if (station.Room is { } room)
            {
                Line("room", [node, room.Limit, room.Blocks ? Blocking : null, room.Patience, room.Concurrency]);
            }
        }

        if (definition.Classes is not null)
        {
            WriteClasses(definition, topology.Classes!, definition.Classes);
            WriteSpecialLinks(topology.Classes!.Links, definition.Classes);
        }

        WriteLinks(definition, topology.Graph);
    }

    private void WriteClasses(NetworkDefinition definition, ClassTopology classes, ClassDefinition terms)
    {
        for (int jobClass = 0; jobClass < classes.Names.Length; jobClass++)
        {
            Line("class", [classes.AreNamed ? classes.Names[jobClass] : null, classes.ChainOfClass[jobClass]]);
        }

        for (int index = 0; index < classes.Chains.Length; index++)
        {
            Chain chain = classes.Chains[index];
            Line("chain", [chain.Owner, chain.Reference, terms.Populations[index], chain.IsByVisits ? ByVisits : null]);
        }

        for (int index = 0; index < classes.Pairs.Length; index++)
        {
            Pair pair = classes.Pairs[index];
            Line("pair", [pair.Node, pair.Class, definition.Leftovers[index], terms.Visits[index]]);
            StationDefinition service = terms.Services[index];
            if (!ReferenceEquals(service, definition.Stations[pair.Node]))
            {
                Append([service.Form.ToString(), service.Values[0], service.Scv]);
            }
        }
    }

    private void WriteSpecialLinks(SpecialLinks links, ClassDefinition terms)
    {
        WriteWays("routeWay", links.OfRoutes);
        WriteWays("sourceWay", links.OfSources);
        for (int route = 0; route < links.SignalTargets.Length; route++)
        {
            if (links.SignalTargets[route] is { } node)
            {
                Line("signal", [route, node]);
            }
        }

        for (int source = 0; source < links.SignalSources.Length; source++)
        {
            Line("signalSource", [links.SignalSources[source], terms.SignalRates[source]]);
        }
    }

    private void WriteWays(string kind, Balancer?[] balancers)
    {
        for (int link = 0; link < balancers.Length; link++)
        {
            if (balancers[link] is { } balancer)
            {
                Line(kind, [link, balancer.Id, balancer.Rule.ToString(), balancer.Ways]);
            }
        }
    }

    private void WriteLinks(NetworkDefinition definition, Topology topology)
    {
        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            int node = topology.SourceNodes[source];
            Line("source", [node, definition.SourceRates[source], definition.SourceScvs[source]]);
        }

        for (int index = 0; index < topology.Routes.Length; index++)
        {
            Route route = topology.Routes[index];
            Term? probability = route.IsRest ? null : definition.Probabilities[index];
            Line("route", [route.From, route.To, probability]);
        }
    }

    private void WriteGoals(NetworkDefinition definition, List<Measure> measures)
    {
        foreach (Query query in definition.Queries)
        {
            Line("query", [query.Kind.ToString()]);
            foreach (Subject subject in query.Subjects)
            {
                Append([subject.Node, subject.Name, subject.Comparison.ToString()]);
                if (definition.Classes is not null)
                {
                    Append([subject.Class]);
                }
            }
        }

        foreach (Measure measure in measures)
        {
            Line("measure", [measure.Term, measure.TimePower, measure.Text]);
        }

        foreach (Requirement requirement in definition.Requirements)
        {
            Line("require", [requirement.Comparison.ToString()]);
        }

        if (definition.Objective is { } objective)
        {
            string direction = objective.IsMaximum ? "maximize" : "minimize";
            Line("objective", [direction]);
        }
    }

    private void Line(string kind, object?[] fields)
    {
        _text.Append('\n').Append(kind);
        Append(fields);
    }

    private void Append(object?[] fields)
    {
        foreach (object? field in fields)
        {
            _text.Append(' ').Append(TextOf(field));
        }
    }

    private string TextOf(object? field) =>
        field switch
        {
            null => Nothing,
            Term { IsConstant: true } constant => Numbers.RoundTrip(constant.Value),
            Term step => "@" + Numbers.RoundTrip(_steps[step]),
            double number => Numbers.RoundTrip(number),
            int number => Numbers.RoundTrip(number),
            string word => word,
            _ => throw new ArgumentException($"{field.GetType()} is not a kind of field.", nameof(field)),
        };
}
