using System.Globalization;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Gives each closed chain a reference node at which a cycle is the one that JMT counts.</summary>
internal sealed class References(JsimModel model, Traffic traffic, Passages passages, Remarks remarks)
{
    private const double Tolerance = 1e-9;

    public void Assign(ClosedChain chain)
    {
        DraftClass first = chain.Starters[0];
        if (chain.Pairs.All(passages.Contains))
        {
            throw new ImportException(
                first.Line,
                $"Jobs of {first} go round without ever taking time. Give them a service time."
            );
        }

        JsimNode reference = Choose(chain, first);
        int[] visiting = [.. ServedPairs(chain).Where(pair => pair.Node == reference.Index).Select(pair => pair.Class)];
        DraftClass owner = chain.Starters.Find(starter => visiting.Contains(starter.Index))
            ?? model.Classes[visiting[0]];
        owner.Reference = reference.Index;
        foreach (DraftClass member in model.Classes.All.Where(jobClass => jobClass.Owner == first.Index))
        {
            member.Owner = owner.Index;
        }

        if (chain.Starters.Count > 1)
        {
            string names = Prose.List(chain.Starters.Select(starter => starter.ToString()));
            remarks.Comment(
                owner,
                $"The jobs of {names} change class and mix, so they are one population. "
                    + $"Its cycles are counted at {reference}."
            );
        }
    }

    private static string NameOf(Pair pair) =>
        string.Create(CultureInfo.InvariantCulture, $"N{pair.Node}C{pair.Class}");

    private IEnumerable<Pair> ServedPairs(ClosedChain chain) => chain.Pairs.Where(pair => !passages.Contains(pair));

    /// <summary>Queues come first, since a delay as the reference takes its time out of the response time.</summary>
    private IEnumerable<JsimNode> StationsOf(ClosedChain chain) =>
        ServedPairs(chain).Select(pair => model.Nodes[pair.Node]).Distinct().OrderBy(node => node.Draft.IsDelay);

    private JsimNode Choose(ClosedChain chain, DraftClass first)
    {
        JsimNode? named = model.FindReferenceOf(first);
        Pair[] there = [.. chain.Pairs.Where(pair => pair.Node == named?.Index)];
        if (named is null || there.Length == 0)
        {
            JsimNode other = StationsOf(chain).First();
            remarks.Warn(
                first,
                $"Jobs of {first} do not keep coming to a reference station. Their cycles are counted at {other}."
            );
            return other;
        }

        // Where some class takes time, the visits of the others end a cycle too.
        if (!Array.TrueForAll(there, passages.Contains))
        {
            Array.ForEach(there, passages.Keep);
            return named;
        }

        if (FindEqual(chain, there) is { } equal)
        {
            remarks.Comment(
                first,
                $"JMT counts the cycles of {first} at {named}, which takes no time. Jobs come to {equal} as often."
            );
            return equal;
        }

        Array.ForEach(there, passages.Keep);
        remarks.Comment(named.Draft, $"{named} is kept as a node because JMT counts the cycles of {first} there.");
        return named;
    }

    /// <summary>
    /// A station that jobs visit as often as some pairs. One job's throughputs are in the ratio of the visits.
    /// </summary>
    private JsimNode? FindEqual(ClosedChain chain, Pair[] pairs)
    {
        // The shortest queue has no fixed shares.
        IEnumerable<Target> targets = chain.Pairs.SelectMany(pair => traffic.Rows[pair].Keys);
        if (targets.Any(target => target.Choice?.Rule == Balancing.Shortest))
        {
            return null;
        }

        NetworkAnalysis analysis = BuildForOneJob(chain).Analyze();
        double FlowThrough(IEnumerable<Pair> some) => some.Sum(pair => analysis[NameOf(pair)].Throughput);

        double cycles = FlowThrough(pairs);
        ILookup<int, Pair> served = ServedPairs(chain).ToLookup(pair => pair.Node);
        return StationsOf(chain)
            .FirstOrDefault(node => Math.Abs(FlowThrough(served[node.Index]) / cycles - 1) < Tolerance);
    }

    private Network BuildForOneJob(ClosedChain chain)
    {
        var builder = new NetworkBuilder();
        foreach (Pair pair in chain.Pairs)
        {
            builder.AddNode(NameOf(pair), Station.WithTime(1));
        }

        foreach (Pair pair in chain.Pairs)
        {
            Row shares = [];
            foreach ((Target target, double probability) in traffic.Rows[pair])
            {
                foreach (Pair stop in target.Stops)
                {
                    shares.Raise(new Target(stop), probability / target.Stops.Count);
                }
            }

            foreach ((Target target, double probability) in shares)
            {
                builder.AddRoute(NameOf(pair), NameOf(target.Pair), Math.Min(probability, 1));
            }
        }

        return builder.SetPopulation(1).Build();
    }
}
