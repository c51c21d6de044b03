using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Definitions;

/// <summary>A network whose numbers are terms over parameters: what the compiler binds, and what arguments turn into a <see cref="Network"/>.</summary>
internal sealed class NetworkDefinition
{
    private Tape? _tape;
    private bool? _isAlwaysJackson;
    private double[]? _defaultSourceRates;

    public required Topology Topology { get; init; }

    public required ParameterDefinition[] Parameters { get; init; }

    public required StationDefinition[] Stations { get; init; }

    public required Term[] SourceRates { get; init; }

    public required Term[] SourceScvs { get; init; }

    /// <summary>One for each route; 0 for a <c>rest</c>.</summary>
    public required Term[] Probabilities { get; init; }

    /// <summary>For each node, 1 less the total of its routes.</summary>
    public required Term[] Leftovers { get; init; }

    /// <summary>The number of jobs in a closed network; 0 in an open one.</summary>
    public required Term Population { get; init; }

    /// <summary>What the result steps of the requirements and the objective index.</summary>
    public required IReadOnlyList<Query> Queries { get; init; }

    public required Requirement[] Requirements { get; init; }

    public required Objective? Objective { get; init; }

    /// <summary>Whether it is an open network with the product form whatever the arguments are.</summary>
    public bool IsAlwaysJackson =>
        _isAlwaysJackson ??=
            !Topology.IsClosed
            && Array.TrueForAll(SourceScvs, scv => scv.Is(1))
            && Array.TrueForAll(Stations, station =>
                station.Scv.Is(1) || station is { IsStateDependent: false, Count: null }
            );

    public double[] Defaults => Array.ConvertAll(Parameters, parameter => parameter.Default);

    /// <summary>Every step that the network needs.</summary>
    public Tape Tape =>
        _tape ??= new Tape(
            Stations
                .SelectMany(station => station.Terms)
                .Concat(SourceRates)
                .Concat(SourceScvs)
                .Concat(Probabilities)
                .Concat(Leftovers)
                .Append(Population)
        );

    /// <summary>The source rates at the defaults, whose proportions hold when every source is 0.</summary>
    public double[] DefaultSourceRates => _defaultSourceRates ??= Read(SourceRates, Tape.Evaluate(Defaults));

    /// <summary>Evaluates and checks the network. The instance has no network if it has errors.</summary>
    public NetworkInstance Instantiate(double[] arguments, Gaps? gaps = null, CancellationToken cancellation = default)
    {
        double[] slots = Tape.Evaluate(arguments);
        List<Problem> errors = [];
        var values = new NetworkValues(
            EvaluateStations(slots, errors, cancellation),
            Read(SourceRates, slots),
            Read(SourceScvs, slots),
            Read(Probabilities, slots),
            Read(Leftovers, slots)
        )
        {
            Population = Rounding.SnapToWhole(Population.In(slots)),
            IdleSourceRates = Array.Exists(DefaultSourceRates, rate => rate != 0) ? DefaultSourceRates : null,
        };
        Routing routing = values.ToRouting(Topology);
        errors.AddRange(NetworkRules.FindErrors(Topology, values, routing, gaps ?? new Gaps()));
        return new NetworkInstance(
            arguments,
            slots,
            values,
            errors,
            errors.Count == 0 ? new Network(Topology, values, routing) : null
        );
    }

    /// <summary>Whether the network has an error that none of some parameters has any part in.</summary>
    public bool IsInvalidWhatever(double[] arguments, IEnumerable<int> parameters) =>
        Instantiate(arguments)
            .Errors.Take(20)
            .Any(problem => !new Tape(TermsOf(problem)).Parameters.Intersect(parameters).Any());

    /// <summary>The terms behind the part of the network that a problem points at.</summary>
    public IEnumerable<Term> TermsOf(Problem problem) =>
        problem.Part switch
        {
            Part.Service => Stations[problem.Index].Values,
            Part.Servers or Part.UpTo => Stations[problem.Index].Count is { } count ? [count] : [],
            Part.ServiceScv => [Stations[problem.Index].Scv],
            Part.Population => [Population],
            Part.Node when Topology.IsClosed => Probabilities,
            Part.SourceRate => [SourceRates[problem.Index]],
            Part.SourceScv => [SourceScvs[problem.Index]],
            Part.Probability => [Probabilities[problem.Index]],
            Part.Row => [Leftovers[problem.Index]],
            Part.Node => Probabilities.Where(
                (_, route) =>
                    Topology.Components.Of[Topology.Routes[route].From] == Topology.Components.Of[problem.Index]
            ),
            _ => [],
        };

    private static double[] Read(Term[] terms, double[] slots)
    {
        double[] values = new double[terms.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            values[index] = terms[index].In(slots);
        }

        return values;
    }

    private Station[] EvaluateStations(double[] slots, List<Problem> errors, CancellationToken cancellation)
    {
        bool mayTabulate = CheckLevels(slots, errors);
        var stations = new Station[Stations.Length];
        for (int node = 0; node < stations.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            stations[node] =
                mayTabulate || !Stations[node].IsStateDependent ? Stations[node].Evaluate(slots) : Station.WithRate(1);
        }

        return stations;
    }

    /// <summary>Limits that multiply are checked over all nodes before any rate is tabulated.</summary>
    private bool CheckLevels(double[] slots, List<Problem> errors)
    {
        double totalLevels = 0;
        double totalSteps = 0;
        for (int node = 0; node < Stations.Length && totalLevels <= Limits.TotalLevels; node++)
        {
            if (!Stations[node].IsStateDependent)
            {
                continue;
            }

            double levels = Stations[node].Levels(slots);
            if (StationRules.CheckLevels(Topology, node, levels, totalLevels) is { } problem)
            {
                errors.Add(problem);
            }

            levels = Rounding.IsWhole(levels) && levels is >= 1 and <= Limits.Levels ? levels : 0;
            totalLevels += levels;
            totalSteps += Math.Max(levels, 100) * Stations[node].Formula.Steps.Length;
            if (totalSteps > Limits.FormulaSteps)
            {
                string message =
                    $"With {Topology.Quote(node)}, the upTo formulas take more than {Numbers.Count(Limits.FormulaSteps)} arithmetic steps in all, which is the limit. Lower their upTo, or shorten them.";
                errors.Add(new(Rule.LimitPassed, message, Part.UpTo, node));
                break;
            }
        }

        return errors.Count == 0;
    }
}
