using JacksonDsl.Methods;

namespace JacksonDsl.Queries;

// The nodes at which jobs are lost.
internal sealed partial class Blame
{
    private static bool IsOfLossAnywhere(Query query) =>
        query.Figure?.Basis == FigureBasis.Loss && !query.Subject.HasNode;

    /// <summary>Those that lose most, of the nodes that the jobs in question come to.</summary>
    private IEnumerable<string> FindLosing(Subject subject)
    {
        IEnumerable<int> visited = AllNodes;
        if (subject.HasClass)
        {
            visited = Stays.OfClass(_analysis, subject.Class).Select(stay => stay.Node);
        }

        IEnumerable<int> losing = visited.Where(node => LostRate(node) > 0);
        int[] worst = [.. losing.OrderByDescending(LostRate).Take(MostNamed)];
        return worst.Where(node => LostRate(node) >= LeastPartOfSlowest * LostRate(worst[0])).Select(WithLoad);
    }

    private double LostRate(int node) => _analysis[node].ArrivalRate * _analysis[node].LossProbability;

    private string DescribeLoss(int node)
    {
        double share = _analysis[node].LossProbability;
        return share > 0 ? $", loses {LossText.Format(share)} of its arrivals" : "";
    }
}
