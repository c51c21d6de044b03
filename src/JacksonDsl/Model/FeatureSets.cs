using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Model;

/// <summary>
/// Sets of features that several methods share. Each is fixed by its theory, so a new feature joins none of them.
/// </summary>
internal static class FeatureSets
{
    /// <summary>The nodes of Jackson's and of Gordon and Newell's theorem.</summary>
    public const Features ProductFormNodes =
        Features.Pools | Features.InfiniteServers | Features.StateDependentRates | Features.GeneralDelays;

    public const Features Jackson = Features.Sources | ProductFormNodes;

    public const Features GordonNewell = Features.Population | ProductFormNodes;

    /// <summary>A Jackson network with any distributions of arrivals and service.</summary>
    public const Features GeneralizedJackson = Jackson | Features.GeneralArrivals | Features.GeneralService;

    /// <summary>A Gordon-Newell network with any distributions of service.</summary>
    public const Features GeneralizedGordonNewell = GordonNewell | Features.GeneralService;

    /// <summary>An open network with the product form of Baskett, Chandy, Muntz and Palacios.</summary>
    public const Features OpenBcmp = Jackson | Features.Classes | Features.Visits | Features.Sharing;

    /// <summary>An open, closed or mixed one.</summary>
    public const Features Bcmp = OpenBcmp | Features.Population;

    /// <summary>The same with any distributions of arrivals and service.</summary>
    public const Features GeneralizedBcmp = Bcmp | Features.GeneralArrivals | Features.GeneralService;

    /// <summary>The same with concurrency, which under the product form changes only the split of a visit.</summary>
    public const Features BatchingBcmp = GeneralizedBcmp | Features.Concurrency;

    /// <summary>What can lose a job. A blocking node loses those that come from a source.</summary>
    public const Features Losses = Features.QueueLimits | Features.Blocking | Features.Patience | Features.Signals;

    /// <summary>What loses jobs so that a node is never unstable.</summary>
    public const Features Shedding = Features.QueueLimits | Features.Patience;

    /// <summary>What no formula covers.</summary>
    public const Features OnlySimulated = Features.Blocking | Features.ShortestQueue | Features.RoundRobin;

    public static Features OfRoom(bool hasLimit, bool blocks, bool hasPatience, bool hasConcurrency)
    {
        Features whenFull = blocks ? Features.Blocking : Features.QueueLimits;
        Features features = hasLimit ? whenFull : Features.None;
        features |= hasPatience ? Features.Patience : Features.None;
        return hasConcurrency ? features | Features.Concurrency : features;
    }

    /// <summary>The features of a network's classes, apart from its nodes and its sources' scv.</summary>
    public static Features OfClasses(ClassTopology classes)
    {
        Features features = classes.AreNamed ? Features.Classes : Features.None;
        features |= classes.Links.Features;
        features |= classes.Graph.SourceNodes.Length > 0 ? Features.Sources : Features.None;
        foreach (Chain chain in classes.Chains)
        {
            features |= chain.IsClosed ? Features.Population : Features.None;
            features |= chain.IsByVisits ? Features.Visits : Features.None;
        }

        return features;
    }

    /// <summary>The features of one node.</summary>
    public static Features OfNode(StationKind kind, bool isExponential, bool isSharing)
    {
        if (isSharing)
        {
            return OfKind(kind) | Features.Sharing;
        }

        Features general = kind == StationKind.Delay ? Features.GeneralDelays : Features.GeneralService;
        return isExponential ? OfKind(kind) : OfKind(kind) | general;
    }

    /// <summary>The features of a network apart from its nodes.</summary>
    public static Features OfTraffic(Topology topology, bool areArrivalsPoisson)
    {
        Features traffic = topology.IsClosed ? Features.Population : Features.Sources;
        return areArrivalsPoisson ? traffic : traffic | Features.GeneralArrivals;
    }

    public static List<Features> Split(Features features)
    {
        List<Features> each = [];
        for (int bit = 0; bit < 32; bit++)
        {
            var feature = (Features)(1 << bit);
            if ((features & feature) != 0)
            {
                each.Add(feature);
            }
        }

        return each;
    }

    public static string Describe(Features features) => Prose.List(Split(features).Select(NameOf), "or");

    private static Features OfKind(StationKind kind) =>
        kind switch
        {
            StationKind.Pool => Features.Pools,
            StationKind.Delay => Features.InfiniteServers,
            StationKind.StateDependent => Features.StateDependentRates,
            _ => throw new ArgumentOutOfRangeException(nameof(kind)),
        };

    private static string NameOf(Features feature) =>
        feature switch
        {
            Features.Sources => "sources",
            Features.Population => "a population",
            Features.Pools => "queues",
            Features.InfiniteServers => "infinite servers",
            Features.StateDependentRates => "state-dependent rates",
            Features.GeneralArrivals => "arrivals whose scv is not 1",
            Features.GeneralService => "a queueing node whose scv is not 1",
            Features.GeneralDelays => "infinite servers whose scv is not 1",
            Features.Classes => "classes",
            Features.Visits => "visits in place of routes",
            Features.Sharing => "processor sharing",
            Features.QueueLimits => "a queue limit",
            Features.Blocking => "'whenFull = block'",
            Features.Patience => "impatient jobs",
            Features.Concurrency => "'concurrency'",
            Features.Signals => "signals",
            Features.ShortestQueue => "a 'shortest' balancer",
            Features.RoundRobin => "a 'roundRobin' balancer",
            _ => $"the feature {feature}",
        };
}
