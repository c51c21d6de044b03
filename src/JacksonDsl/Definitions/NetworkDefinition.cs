using JacksonDsl.Formatting;
using JacksonDsl.Model;
using JacksonDsl.Model.Validation;
using JacksonDsl.Numerics;
using JacksonDsl.Numerics.Terms;
using JacksonDsl.Numerics.Traffic;
using JacksonDsl.Queries;

namespace JacksonDsl.Definitions;

/// <summary>
/// A network whose numbers are terms over parameters: what the compiler binds, and what arguments turn into a
/// <see cref="Network"/>.
/// </summary>
internal sealed class NetworkDefinition
{
    /// <summary>
    /// Finding an error's parameters takes a pass over the network, so only the first few are looked at.
    /// </summary>
    private const int MostErrorsTraced = 20;

    /// <summary>Preparing a formula costs about as much as working it out for this many rates.</summary>
    private const int LeastLevelsCharged = 100;

    private Tape? _tape;
    private Features _features;
    private double[]? _defaultSourceRates;

    public required Topology Topology { get; init; }

    public required ParameterDefinition[] Parameters { get; init; }

    /// <summary>One for each node.</summary>
    public required StationDefinition[] Stations { get; init; }

    /// <summary>Null for a plain network. With it, the sources, routes and leftovers are those of the pairs.</summary>
    public ClassDefinition? Classes { get; init; }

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

    /// <summary>All that the network uses with any arguments.</summary>
    public Features Features
    {
        get
        {
            if (_features == Features.None)
            {
                _features = FindFeatures();
            }

            return _features;
        }
        init => _features = value;
    }

    public double[] Defaults => Array.ConvertAll(Parameters, parameter => parameter.Default);

    /// <summary>Every step that the network needs.</summary>
    public Tape Tape => _tape ??= new Tape(AllTerms());

    /// <summary>The source rates at the defaults, whose proportions hold when every source is 0.</summary>
    public double[] DefaultSourceRates => _defaultSourceRates ??= Read(SourceRates, Tape.Evaluate(Defaults));

    /// <summary>Evaluates and checks the network. The instance has no network if it has errors.</summary>
    public NetworkInstance Instantiate(double[] arguments, Gaps? gaps = null, CancellationToken cancellation = default)
    {
        double[] slots = Tape.Evaluate(arguments);
        List<Problem> errors = CheckLevels(slots);
        bool hasDefaultTraffic = Array.Exists(DefaultSourceRates, rate => rate != 0);
        Station[] nodes = EvaluateStations(slots, mayTabulate: errors.Count == 0, cancellation);
        var values = new NetworkValues(
            Classes?.EvaluateServices(Topology.Classes!, nodes, slots) ?? nodes,
            Read(SourceRates, slots),
            Read(SourceScvs, slots),
            Read(Probabilities, slots),
            Read(Leftovers, slots)
        )
        {
            Population = Rounding.SnapToWhole(Population.In(slots)),
            IdleSourceRates = hasDefaultTraffic ? DefaultSourceRates : null,
            Classes = Classes?.Evaluate(nodes, slots),
        };
        Routing routing = values.ToRouting(Topology);
        errors.AddRange(NetworkRules.FindErrors(Topology, values, routing, gaps ?? new Gaps()));
        Network? network = errors.Count == 0 ? new Network(Topology, values, routing) : null;
        return new NetworkInstance(arguments, slots, values, errors, network);
    }

    /// <summary>Whether the network has an error that none of some parameters has any part in.</summary>
    public bool IsInvalidWhatever(double[] arguments, IEnumerable<int> parameters)
    {
        HashSet<int> varied = [.. parameters];
        IEnumerable<Problem> errors = Instantiate(arguments).Errors.Take(MostErrorsTraced);
        return errors.Any(problem => !varied.Overlaps(ParametersOf(problem)));
    }

    /// <summary>The parameters behind the part of the network that a problem points at.</summary>
    public IEnumerable<int> ParametersOf(Problem problem) => new Tape(TermsOf(problem)).Parameters;

    private static double[] Read(Term[] terms, double[] slots)
    {
        double[] values = new double[terms.Length];
        for (int index = 0; index < terms.Length; index++)
        {
            values[index] = terms[index].In(slots);
        }

        return values;
    }

    private Features FindFeatures()
    {
        bool areArrivalsPoisson = Array.TrueForAll(SourceScvs, scv => scv.Is(1));
        if (Classes is not null)
        {
            Features ofClasses = Classes.FindFeatures(Topology.Classes!, Stations);
            return areArrivalsPoisson ? ofClasses : ofClasses | Features.GeneralArrivals;
        }

        Features features = FeatureSets.OfTraffic(Topology, areArrivalsPoisson);
        foreach (StationDefinition station in Stations)
        {
            features |= station.Features;
        }

        return features;
    }

    private IEnumerable<Term> AllTerms()
    {
        IEnumerable<Term> ofNodes = Stations.SelectMany(station => station.Terms).Concat(Classes?.Terms ?? []);
        return ofNodes.Concat([.. SourceRates, .. SourceScvs, .. Probabilities, .. Leftovers, Population]);
    }

    private IEnumerable<Term> TermsOf(Problem problem) =>
        problem.Part switch
        {
            Part.Service => Stations[problem.Index].Values,
            Part.Servers or Part.UpTo => Stations[problem.Index].Count is { } count ? [count] : [],
            Part.ServiceScv => [Stations[problem.Index].Scv],
            Part.Population => [Classes?.Populations[problem.Index] ?? Population],
            Part.QueueLimit => [Stations[problem.Index].Room!.Limit!],
            Part.Patience => [Stations[problem.Index].Room!.Patience!],
            Part.Concurrency => [Stations[problem.Index].Room!.Concurrency!],
            Part.SignalRate => [Classes!.SignalRates[problem.Index]],
            Part.PairService => Classes!.Services[problem.Index].Values,
            Part.PairScv => [Classes!.Services[problem.Index].Scv],
            Part.Visits => VisitsOfClassAt(problem.Index),
            Part.Pair when Topology.Classes!.ChainOf(problem.Index).IsClosed => Probabilities,
            Part.Pair => ProbabilitiesInLoopOf(problem.Index),
            Part.SourceRate => [SourceRates[problem.Index]],
            Part.SourceScv => [SourceScvs[problem.Index]],
            Part.Probability => [Probabilities[problem.Index]],
            Part.Row => [Leftovers[problem.Index]],
            Part.Node when Topology.IsClosed => Probabilities,
            Part.Node => ProbabilitiesInLoopOf(problem.Index),
            Part.Network or Part.Source => [],
            _ => throw new ArgumentOutOfRangeException(nameof(problem)),
        };

    private IEnumerable<Term> ProbabilitiesInLoopOf(int node)
    {
        int[] components = Topology.Graph.Components.Of;
        return Probabilities.Where((_, route) => components[Topology.Graph.Routes[route].From] == components[node]);
    }

    private IEnumerable<Term> VisitsOfClassAt(int pair) =>
        Topology
            .Classes!.PairsOfChain[Topology.Classes.ChainIndexOf(pair)]
            .ToArray()
            .Select(each => Classes!.Visits[each]);

    /// <summary>
    /// Where rates may not be tabulated, a harmless node stands in, so that the other checks can run.
    /// </summary>
    private Station[] EvaluateStations(double[] slots, bool mayTabulate, CancellationToken cancellation)
    {
        var stations = new Station[Stations.Length];
        for (int node = 0; node < stations.Length; node++)
        {
            cancellation.ThrowIfCancellationRequested();
            bool needsStandIn = Stations[node].IsStateDependent && !mayTabulate;
            stations[node] = needsStandIn ? Station.WithRate(1) : Stations[node].Evaluate(slots);
        }

        return stations;
    }

    /// <summary>Limits that multiply are checked over all nodes before any rate is tabulated.</summary>
    private List<Problem> CheckLevels(double[] slots)
    {
        List<Problem> errors = [];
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

            bool isCountable = Rounding.IsWhole(levels) && levels is >= 1 and <= Limits.Levels;
            double counted = isCountable ? levels : 0;
            totalLevels += counted;
            totalSteps += Math.Max(counted, LeastLevelsCharged) * Stations[node].Formula.Steps.Length;
            if (totalSteps > Limits.FormulaSteps)
            {
                errors.Add(TooManyFormulaSteps(node));
                break;
            }
        }

        return errors;
    }

    private Problem TooManyFormulaSteps(int node)
    {
        string message =
            $"With {Topology.Quote(node)}, the upTo formulas take more than {Numbers.Count(Limits.FormulaSteps)} "
            + "arithmetic steps in all, which is the limit. Lower their upTo, or shorten them.";
        return new(Rule.LimitPassed, message, Part.UpTo, node);
    }
}
