using System.Globalization;
using JacksonDsl.Compiler.Binding;
using JacksonDsl.Compiler.Diagnostics;
using JacksonDsl.Compiler.Syntax;
using JacksonDsl.Compiler.Text;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Methods.Open;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Traffic;

namespace JacksonDsl.Compiler.Checks;

/// <summary>Works out the edit that solves a problem which the library's rules found, where one is certain.</summary>
/// <param name="network">The network.</param>
/// <param name="arguments">The arguments at which it was checked.</param>
internal sealed class Remedies(BoundNetwork network, double[] arguments)
{
    /// <summary>The edit for a problem that is found without solving.</summary>
    public Fix? ForInvalid(Problem problem, NetworkValues values) =>
        (problem.Rule, problem.Part) switch
        {
            (Rule.ProbabilityOutOfRange, Part.Probability) => AddPercentSign(problem.Index),
            (Rule.RowAboveOne or Rule.RowBelowOne or Rule.RowNearlyFull or Rule.NotClosed, Part.Row) => GiveRest(
                problem,
                values
            ),
            _ => null,
        };

    /// <summary>The edit that gives an overloaded node the fewest servers that keep up.</summary>
    public Fix? ForOverloaded(Problem problem, NetworkAnalysis analysis)
    {
        // With signals, more servers change the traffic, and may leave the network without a formula.
        if (analysis.Network.Features.HasFlag(Features.Signals))
        {
            return null;
        }

        int node = problem.Index;
        if (problem.Part != Part.Node || network.Definition.Stations[node].IsStateDependent)
        {
            return null;
        }

        // A lower bound on the traffic does not say how many are enough.
        if (analysis.Thinnings?[node] == Thinning.AtLeast)
        {
            return null;
        }

        double offered = StabilityRules.OfferedTo(analysis, node);
        double servers = StabilityRules.ServersNeeded(analysis.Network.Stations[node], offered);
        if (servers is not <= Limits.Servers)
        {
            return null;
        }

        string count = servers.ToString("F0", CultureInfo.InvariantCulture);
        if (SetServers(network.Nodes[node], count) is not { } edit)
        {
            return null;
        }

        return new Fix($"Give '{network.Nodes[node].Name}' {count} servers", edit);
    }

    private Fix? AddPercentSign(int route)
    {
        Expression? probability = network.Links.Routes[route].Syntax.Probability?.Unwrapped;
        if (probability is not NumberExpression { IsPercent: false } number)
        {
            return null;
        }

        if (!RowRules.LooksLikePercentage(number.Value))
        {
            return null;
        }

        return Fix.Replace(number.Span, number.Span.Text + "%");
    }

    private Fix? GiveRest(Problem problem, NetworkValues values)
    {
        int[] row = network.Definition.Topology.Graph.Rows[problem.Index].ToArray();
        if (row.Length == 0 || Array.Exists(row, route => RouteAt(route).IsRest))
        {
            return null;
        }

        // In a closed network it is the exit itself that is wrong.
        int exit = Array.FindIndex(row, route => RouteAt(route).To == Route.Exit);
        if (exit >= 0 && IsClosedAt(problem.Index))
        {
            return null;
        }

        int chosen = exit >= 0 ? row[exit] : row[row.Length - 1];
        double rest = values.Leftovers[problem.Index] + values.Probabilities[chosen];
        bool leavesSome = rest > Rounding.Tolerance;

        // To replace a name would change what the file means at other arguments.
        if (!leavesSome || network.Links.Routes[chosen].Syntax.Probability is not { } written || written.Names().Any())
        {
            return null;
        }

        return Fix.Replace(written.OuterSpan, Keywords.Rest.Name);
    }

    private bool IsClosedAt(int row)
    {
        Topology topology = network.Definition.Topology;
        return topology.Classes?.ChainOf(row).IsClosed ?? topology.IsClosed;
    }

    private Route RouteAt(int index) => network.Links.Routes[index].Route;

    private TextEdit? SetServers(NodeDeclaration node, string count)
    {
        if (node.Keys.Count == 0)
        {
            return null;
        }

        if (node.ValueOf(NodeKeys.Servers) is not { } servers)
        {
            Expression lastValue = node.Keys[node.Keys.Count - 1].Written;
            return TextEdit.InsertAfter(lastValue.OuterSpan, $", {NodeKeys.Servers.Name} = {count}");
        }

        if (servers is NameExpression name && FindSoleDefinition(name.Name) is { } definition)
        {
            servers = definition;
        }

        return servers is NumberExpression ? new TextEdit(servers.Span, count) : null;
    }

    /// <summary>What a name stands for, if nothing else uses the name and no argument overrides it.</summary>
    private Expression? FindSoleDefinition(Name name)
    {
        if (network.Symbols.FindValue(name.Text) is not { References.Count: 1 } symbol)
        {
            return null;
        }

        int index = symbol.ParameterIndex;
        if (symbol.Declaration.IsParameter && arguments[index] != network.Definition.Parameters[index].Default)
        {
            return null;
        }

        return symbol.Declaration.Value;
    }
}
