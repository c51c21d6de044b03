using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Formatting;
using JacksonDsl.Model.Classes;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Reads JMT's sources, and makes a source for each node that their jobs come to first.</summary>
internal sealed class Arrivals(JsimModel model, Remarks remarks)
{
    private readonly Dictionary<Pair, Distribution> _gaps = [];

    /// <summary>Each source with a class that it makes, also if its distribution is refused.</summary>
    public List<Pair> Starts { get; } = [];

    public void Read()
    {
        foreach (JsimNode source in model.Nodes.Where(node => node.Kind == NodeKind.Source))
        {
            foreach (DraftClass jobClass in model.Classes.All.Where(jobClass => !jobClass.IsClosed))
            {
                remarks.Attempt(() => Read(source, jobClass));
            }
        }
    }

    /// <param name="rows">For each start, its routes without passages.</param>
    public IEnumerable<DraftSource> MakeSources(IReadOnlyDictionary<Pair, Row> rows)
    {
        List<Stream> streams = [];
        foreach (Pair start in Starts)
        {
            streams.AddRange(Split(start, rows[start]));
        }

        foreach (DraftClass jobClass in model.Classes.All)
        {
            if (!streams.Exists(stream => stream.Class == jobClass))
            {
                jobClass.Rate = null;
            }
        }

        return [.. streams.GroupBy(stream => stream.Target).Select(together => Merge(together.Key, [.. together]))];
    }

    private void Read(JsimNode source, DraftClass jobClass)
    {
        Setting? strategy = source.Input.Get("ServiceStrategy", "ServerStrategy").FindFor(jobClass);
        if (strategy is null || strategy.IsNull || strategy.Type == "DisabledServiceTimeStrategy")
        {
            return;
        }

        var start = new Pair(source.Index, jobClass.Index);
        Starts.Add(start);
        string subject = $"time between arrivals of {jobClass} at {source}";
        Distribution gap = DistributionReader.Read(strategy, subject);
        if (!double.IsFinite(1 / gap.Mean))
        {
            throw source.Refusal($"The {subject} is 0. It must be above 0.");
        }

        if (gap.Shape is not null)
        {
            remarks.Warn(source.Draft, $"The {subject} is {gap.Shape} in JMT. Only its mean and scv are kept.");
        }

        _gaps[start] = gap;
        jobClass.Rate = (jobClass.Rate ?? 0) + 1 / gap.Mean;
    }

    private List<Stream> Split(Pair start, Row row)
    {
        JsimNode source = model.Nodes[start.Node];
        DraftClass jobClass = model.Classes[start.Class];
        Distribution gap = _gaps[start];
        if (row.TryGetValue(Target.Exit, out double unserved))
        {
            remarks.Warn(
                source.Draft,
                $"{Numbers.Short(100 * unserved)}% of the jobs of {jobClass} go from {source} to a sink in no time. "
                    + "They are left out, where JMT counts them in the system's throughput and response time."
            );
        }

        Target[] entries = [.. row.Keys.Where(target => !target.IsExit)];
        if (entries.Length > 1 && gap.Shape is not null)
        {
            remarks.Warn(
                source.Draft,
                $"{source} splits the jobs of {jobClass}. Each share has its right scv, but here they are independent."
            );
        }

        // Taking each arrival with probability p leaves a renewal stream with this scv.
        double ScvOfShare(double share) => 1 + share * (gap.Scv - 1);

        return
        [
            .. entries.Select(target => new Stream(
                target,
                source,
                jobClass,
                row[target] / gap.Mean,
                ScvOfShare(row[target])
            )),
        ];
    }

    private DraftSource Merge(Target target, Stream[] streams)
    {
        SortedDictionary<int, double> shares = [];
        foreach (Stream stream in streams)
        {
            shares[stream.Class.Index] =
                shares.GetValueOrDefault(stream.Class.Index) + stream.Rate / stream.Class.Rate!.Value;
        }

        if (streams.Length == 1 || Array.TrueForAll(streams, stream => stream.Scv == 1))
        {
            return new DraftSource(target, shares, streams[0].Scv);
        }

        remarks.Warn(
            streams[0].Source.Draft,
            $"Several streams of arrivals come to {model.Nodes[target.Pair.Node]} as one class. "
                + "They become one source, whose scv is an approximation: their mean by rate."
        );
        double scv = streams.Sum(stream => stream.Rate * stream.Scv) / streams.Sum(stream => stream.Rate);
        return new DraftSource(target, shares, scv);
    }

    private sealed record Stream(Target Target, JsimNode Source, DraftClass Class, double Rate, double Scv);
}
