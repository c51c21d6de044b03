using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>Looks figures up.</summary>
internal static class Figures
{
    public static Figure<NetworkAnalysis>[] OfNetwork => NetworkFigures.All;

    public static Figure<NodeMetrics>[] OfNode => NodeFigures.All;

    public static Figure<ClassMetrics>[] OfClass => ClassFigures.All;

    public static Figure<PairMetrics>[] OfPair => PairFigures.All;

    /// <summary>The figures that a query can ask of a subject.</summary>
    public static Figure[] OwnedBy(Subject subject) =>
        (subject.HasNode, subject.HasClass) switch
        {
            (false, false) => OfNetwork,
            (true, false) => OfNode,
            (false, true) => OfClass,
            (true, true) => OfPair,
        };

    /// <summary>The figures that a network with these features has.</summary>
    public static Figure<NetworkAnalysis>[] Of(Features features) =>
        Array.FindAll(OfNetwork, figure => figure.ExistsIn(features));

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
}
