using System.Text;
using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Definitions;

/// <summary>
/// Writes a definition as the text that generated code carries: a record a line, with fields separated by spaces. A term is a
/// number, or @n for the step on the n-th step line. Programs hold this text, so later readers must go on accepting it.
/// </summary>
internal sealed class DefinitionWriter
{
    public const string Header = "definition 1";
    public const string Nothing = "-";

    private readonly StringBuilder _text = new(Header);
    private readonly Dictionary<Term, int> _steps = [];

    public static string Write(NetworkDefinition definition)
    {
        var writer = new DefinitionWriter();
        writer.WriteParameters(definition);
        writer.WriteNetwork(definition);
        writer.WriteGoals(definition);
        return writer._text.ToString();
    }

    /// <summary>Three for each requirement, and then the objective's.</summary>
    private static IEnumerable<Measure> MeasuresOf(NetworkDefinition definition) =>
        definition
            .Requirements.SelectMany(requirement =>
                (Measure?[])[requirement.Value, requirement.Limit, requirement.Excess]
            )
            .Append(definition.Objective?.Measure)
            .OfType<Measure>();

    private void WriteGoals(NetworkDefinition definition)
    {
        foreach (Query query in definition.Queries)
        {
            Line(
                "query",
                [
                    query.Kind.ToString(),
                    .. query.Subjects.SelectMany(subject =>
                        (object[])[subject.Node, subject.Name, subject.Comparison.ToString()]
                    ),
                ]
            );
        }

        foreach (Measure measure in MeasuresOf(definition))
        {
            Line("measure", [measure.Term, measure.TimePower, measure.Text]);
        }

        Array.ForEach(definition.Requirements, requirement => Line("require", [requirement.Comparison.ToString()]));
        if (definition.Objective is { } objective)
        {
            Line("objective", [objective.IsMaximum ? "maximize" : "minimize"]);
        }
    }

    private void WriteParameters(NetworkDefinition definition)
    {
        foreach (ParameterDefinition parameter in definition.Parameters)
        {
            object[] choices = parameter.Choices is var (low, high) ? [low, high] : [];
            Line(
                "param",
                [
                    parameter.Name,
                    parameter.CodeName,
                    parameter.Default,
                    parameter.IsWhole ? "whole" : "real",
                    parameter.Unit is null ? null : parameter.UnitSymbol,
                    .. choices,
                ]
            );
        }

        foreach (
            Term step in new Tape(
                definition.Tape.Steps.Concat(MeasuresOf(definition).Select(measure => measure.Term))
            ).Steps
        )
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
            Line(
                "node",
                [
                    topology.NodeNames[node],
                    definition.Leftovers[node],
                    station.Form.ToString(),
                    station.Count,
                    station.Scv,
                    .. station.Values,
                ]
            );
        }

        for (int source = 0; source < topology.SourceNodes.Length; source++)
        {
            Line(
                "source",
                [topology.SourceNodes[source], definition.SourceRates[source], definition.SourceScvs[source]]
            );
        }

        for (int index = 0; index < topology.Routes.Length; index++)
        {
            Route route = topology.Routes[index];
            Line("route", [route.From, route.To, route.IsRest ? null : definition.Probabilities[index]]);
        }
    }

    private void Line(string kind, object?[] fields)
    {
        _text.Append('\n').Append(kind);
        foreach (object? field in fields)
        {
            _text
                .Append(' ')
                .Append(
                    field switch
                    {
                        null => Nothing,
                        Term { IsConstant: true } constant => Numbers.RoundTrip(constant.Value),
                        Term step => "@" + Numbers.RoundTrip(_steps[step]),
                        double number => Numbers.RoundTrip(number),
                        int number => Numbers.RoundTrip(number),
                        _ => (string)field,
                    }
                );
        }
    }
}
