using JacksonDsl.Model;

namespace JacksonDsl.Queries;

/// <summary>Looks figures up.</summary>
internal static class Figures
{
    public static Figure<NetworkAnalysis>[] OfNetwork => NetworkFigures.All;

    public static Figure<NodeMetrics>[] OfNode => NodeFigures.All;

    /// <summary>The figures that a network with these features has.</summary>
    public static Figure<NetworkAnalysis>[] Of(Features features) =>
        Array.FindAll(OfNetwork, figure => figure.ExistsIn(features));

    public static Figure<T>? Find<T>(this Figure<T>[] figures, string name)
    {
        foreach (Figure<T> figure in figures)
        {
            if (figure.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            {
                return figure;
            }
        }

        return null;
    }
}
