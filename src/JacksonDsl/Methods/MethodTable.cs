using JacksonDsl.Methods.Classes;
using JacksonDsl.Methods.Classes.Closed;
using JacksonDsl.Methods.Closed;
using JacksonDsl.Methods.Generalized;
using JacksonDsl.Methods.Loss;
using JacksonDsl.Methods.Loss.Approximate;
using JacksonDsl.Methods.Open;
using JacksonDsl.Methods.Signals;
using JacksonDsl.Model;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Methods;

/// <summary>The methods in order of preference. The first that does not refuse a network answers for it.</summary>
internal static class MethodTable
{
    /// <summary>What a refusal ends with when only a simulation can answer.</summary>
    public const string SimulateInstead = "Simulate the network instead, with Network.Simulate or 'jnet simulate'.";

    /// <summary>What a refusal ends with when the answer depends on the order of visits.</summary>
    public const string GiveRoutes =
        "Visit counts do not say in what order jobs make them: give routes in their place.";

    public static IReadOnlyList<Method> All { get; } =
    [
        new JacksonMethod(),
        GordonNewellMethod.Instance,
        new TimeScalesMethod(),
        new QnaMethod(),
        BrownianMethod.Instance,
        new OpenBcmpMethod(),
        SignalMethod.Instance,
        new ClosedBcmpMethod(),
        new LinearizerMethod(),
        new MergedClassMethod(new TimeScalesMethod()),
        new MergedClassMethod(new QnaMethod()),
        new MergedClassMethod(BrownianMethod.Instance),
        new ExactLossMethod(),
        new ApproximateLossMethod(),
    ];

    /// <summary>What to do when no formula answers. A simulation needs routes, so visit counts must go first.</summary>
    public static string RemedyFor(Network network) =>
        network.Features.HasFlag(Features.Visits) ? GiveRoutes : SimulateInstead;

    /// <summary>Null if every method refuses the network.</summary>
    /// <param name="network">The network.</param>
    /// <param name="requested">Rules the other approximations out. An exact method still comes first.</param>
    public static Method? Choose(Network network, Approximation? requested)
    {
        for (int index = 0; index < All.Count; index++)
        {
            Method method = All[index];
            bool isCandidate = IsAllowed(method, requested) && method.Support.Covers(network.Features);
            if (isCandidate && method.FindRefusal(network) is null)
            {
                return method;
            }
        }

        return null;
    }

    /// <summary>
    /// Why no method takes the network, in the words of the one that comes nearest; null if one does.
    /// </summary>
    public static string? FindRefusal(Network network, Approximation? requested = null)
    {
        if (Choose(network, requested) is not null)
        {
            return null;
        }

        Features onlySimulated = network.Features & FeatureSets.OnlySimulated;
        if (onlySimulated != Features.None)
        {
            string remedy = RemedyFor(network);
            return $"No formula solves a network with {FeatureSets.Describe(onlySimulated)}. {remedy}";
        }

        if (network.Features.HasFlag(Features.Signals))
        {
            return SignalMethod.Instance.FindRefusal(network);
        }

        if (DescribeRefusalOfLosses(network) is { } ofLosses)
        {
            return ofLosses;
        }

        if (DescribeLackOfProductForm(network) is { } lack)
        {
            return lack;
        }

        int CountLacking(Method method) => FeatureSets.Split(method.Support.Lacks(network.Features)).Count;

        Method nearest = All.Where(method => IsAllowed(method, requested)).OrderBy(CountLacking).First();
        return nearest.FindRefusal(network);
    }

    /// <exception cref="NotSupportedException">Every method refuses the network.</exception>
    public static NetworkAnalysis Solve(Network network, Approximation? requested, CancellationToken cancellation)
    {
        if (Choose(network, requested) is { } method)
        {
            return method.Solve(network, requested, cancellation);
        }

        if (requested is not null && !All.Any(known => known.Approximation == requested))
        {
            throw new ArgumentOutOfRangeException(
                nameof(requested),
                $"{requested} is not an approximation to ask for."
            );
        }

        throw new NotSupportedException(FindRefusal(network, requested));
    }

    /// <summary>The approximation takes more than the exact method, so its reason is the one that matters.</summary>
    private static string? DescribeRefusalOfLosses(Network network)
    {
        if ((network.Features & FeatureSets.Shedding) == 0)
        {
            return null;
        }

        var widest = new ApproximateLossMethod();
        Features lacking = widest.Support.Lacks(network.Features);
        if (lacking == Features.None)
        {
            return widest.FindRefusal(network);
        }

        string remedy = RemedyFor(network);
        return $"No formula solves a network that loses jobs and has {FeatureSets.Describe(lacking)}. {remedy}";
    }

    /// <summary>For closed classes, visits or concurrency, the node and the classes that stand in the way.</summary>
    private static string? DescribeLackOfProductForm(Network network)
    {
        bool needsProductForm =
            (network.Features & (Features.Population | Features.Visits | Features.Concurrency)) != 0;
        if (network.Topology.Classes is null || !needsProductForm || !ClassFlows.Support.Covers(network.Features))
        {
            return null;
        }

        if (new ProductFormRules(network.Topology, network.Values, network.Routing).DescribeBreach() is not { } breach)
        {
            return null;
        }

        string remedy = RemedyFor(network);
        return $"No formula solves this network, which has no product form: {breach}. {remedy}";
    }

    private static bool IsAllowed(Method method, Approximation? requested) =>
        method.Approximation is null || requested is null || method.Approximation == requested;
}
