using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>Looks figures up.</summary>
internal static class Figures
{
    private static readonly Figure[] AskedOfNetwork = [.. OfNetwork, LossFigures.OfNetwork];
    private static readonly Figure[] AskedOfNode = OfNodeIn(FeatureSets.Losses);
    private static readonly Figure[] AskedOfClass = OfClassIn(FeatureSets.Losses);
    private static readonly Figure[] AskedOfPair = OfPairIn(FeatureSets.Losses);

    public static Figure<NetworkAnalysis>[] OfNetwork => NetworkFigures.All;

    public static Figure<NodeMetrics>[] OfNode => NodeFigures.All;

    public static Figure<ClassMetrics>[] OfClass => ClassFigures.All;

    public static Figure<PairMetrics>[] OfPair => PairFigures.All;

    /// <summary>The figures that a query can ask of a subject.</summary>
    public static Figure[] OwnedBy(Subject subject) =>
        (subject.HasNode, subject.HasClass) switch
        {
            (false, false) => AskedOfNetwork,
            (true, false) => AskedOfNode,
            (false, true) => AskedOfClass,
            (true, true) => AskedOfPair,
        };

    /// <summary>The figures that results list for a network with these features.</summary>
    public static Figure<NetworkAnalysis>[] Of(Features features) =>
        WithLosses(Array.FindAll(OfNetwork, figure => figure.ExistsIn(features)), features, LossFigures.OfNetwork);

    public static Figure<NodeMetrics>[] OfNodeIn(Features features) =>
        WithLosses(OfNode, features, LossFigures.OfNode, LossFigures.Abandon);

    public static Figure<ClassMetrics>[] OfClassIn(Features features) =>
        WithLosses(OfClass, features, LossFigures.OfClass);

    public static Figure<PairMetrics>[] OfPairIn(Features features) => WithLosses(OfPair, features, LossFigures.OfPair);

    public static T? Find<T>(this T[] figures, string name)
        where T : Figure
    {
        foreach (T figure in figures)
        {
            if (figure.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return figure;
            }
        }

        return null;
    }

    private static Figure<T>[] WithLosses<T>(Figure<T>[] always, Features features, params Figure<T>[] losses) =>
        (features & FeatureSets.Losses) == 0 ? always : [.. always, .. losses];
}
