using JacksonDsl.Cli.Import.Drafts;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>
/// Writes a node: a plain line with what its classes have in common, and a line for each that has more.
/// </summary>
internal sealed class NodeLines(DraftNames names, Parameters parameters, Literals literals)
{
    /// <summary>Whether any line so far has a time of 0.</summary>
    public bool UsesInstant { get; private set; }

    public IEnumerable<string> Write(DraftNode node)
    {
        int[] classes = [.. node.Visits.Keys];
        var speeds = new Key(classes.Select(jobClass => SpeedOf(node, jobClass)));
        var scvs = new Key(node.Visits.Values.Select(ScvOf));

        // Visits on the plain line would also bring the classes that do not come.
        var counts = new Key(
            node.Visits.Values.Select(CountOf),
            mayBeCommon: classes.Length == names.WrittenClasses.Count
        );
        List<string> lines = [Line(names[node], [speeds.Common, scvs.Common, .. KeysOfNode(node), counts.Common])];
        for (int index = 0; index < classes.Length; index++)
        {
            string?[] own = [speeds.Own(index), scvs.Own(index), counts.Own(index)];
            if (Array.Exists(own, key => key is not null))
            {
                lines.Add(Line(names.OfPair(node.Index, classes[index]), own));
            }
        }

        return lines;
    }

    private static string Line(string title, IEnumerable<string?> keys)
    {
        string list = string.Join(", ", keys.OfType<string>());
        return list.Length == 0 ? $"node {title}" : $"node {title}: {list}";
    }

    private static string? ScvOf(Visit visit) =>
        Literals.Number(visit.Scv) is var scv and not "1" ? $"scv = {scv}" : null;

    private static string? CountOf(Visit visit) =>
        visit.Count is { } count ? $"visits = {Literals.Number(count)}" : null;

    private string SpeedOf(DraftNode node, int jobClass)
    {
        if (node.TimesByJobs is { } times)
        {
            const int RatesOnALine = 5;
            IEnumerable<string[]> lines = times.Select(time => literals.Rate(1 / time)).Chunk(RatesOnALine);
            return $"rates = [{string.Join(",\n", lines.Select(rates => string.Join(", ", rates)))}]";
        }

        double time = node.Visits[jobClass].Time;
        string? swept = parameters.FindTime(node, jobClass);
        UsesInstant |= time == 0 && (swept is null || swept.EndsWith($" {Instant.Name}", StringComparison.Ordinal));
        if (swept is not null)
        {
            return $"time = {swept}";
        }

        return time == 0 ? $"time = {Instant.Name}" : literals.Speed(time);
    }

    private IEnumerable<string> KeysOfNode(DraftNode node)
    {
        string? sweptServers = parameters.FindSwept(Varied.Servers, node);
        string servers = sweptServers ?? (node.IsDelay ? "infinite" : Literals.Number(node.Servers));
        if (servers != "1")
        {
            yield return $"servers = {servers}";
        }

        if (node.IsSharing)
        {
            yield return "discipline = sharing";
        }

        // JMT's capacity counts the jobs in service too.
        if (node.Capacity is { } capacity)
        {
            string? sweptCapacity = parameters.FindSwept(Varied.Capacity, node);
            yield return sweptServers is null && sweptCapacity is null
                ? $"queueLimit = {Literals.Number(capacity - node.Servers)}"
                : $"queueLimit = {sweptCapacity ?? Literals.Number(capacity)} - {servers}";
        }

        if (node.Blocks)
        {
            yield return "whenFull = block";
        }

        if (node.Patience is { } patience)
        {
            yield return $"patience = {literals.Time(patience)}";
        }
    }

    /// <summary>One key with its value for each class, or null where that is the default.</summary>
    private sealed class Key(IEnumerable<string?> byClass, bool mayBeCommon = true)
    {
        private readonly string?[] _byClass = [.. byClass];

        public string? Common =>
            mayBeCommon && Array.TrueForAll(_byClass, key => key == _byClass[0]) ? _byClass[0] : null;

        public string? Own(int index) => Common is null ? _byClass[index] : null;
    }
}
