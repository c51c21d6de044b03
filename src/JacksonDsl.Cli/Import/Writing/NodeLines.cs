using JacksonDsl.Cli.Import.Drafts;

namespace JacksonDsl.Cli.Import.Writing;

/// <summary>
/// Writes a node: a plain line with what its classes have in common, and a line for each that has more.
/// </summary>
internal sealed class NodeLines(DraftNames names, Parameters parameters, Literals literals)
{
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

        if (parameters.FindTime(node, jobClass) is { } swept)
        {
            return $"time = {swept}";
        }

        double time = node.Visits[jobClass].Time;
        return time == 0 ? $"time = {Instant.Name}" : literals.Speed(time);
    }

    /// <summary>JMT's capacity counts the jobs in service too, and only so many servers can be in use.</summary>
    private (string Servers, string? QueueLimit) SplitCapacity(DraftNode node)
    {
        if (node.Room is not { } room)
        {
            return (parameters.CountOf(Varied.Servers, node, node.Servers).Text, null);
        }

        Count servers = parameters.CountOf(Varied.Servers, node, room.Servers);
        Count capacity = parameters.CountOf(Varied.Capacity, node, room.Capacity);
        if (!servers.IsSwept && !capacity.IsSwept)
        {
            return (Literals.Number(node.Servers), Literals.Number(room.Capacity - node.Servers));
        }

        if (double.IsInfinity(room.Servers))
        {
            return (capacity.Text, "0");
        }

        string places = $"{capacity.Text} - {servers.Text}";
        bool fitsAlways = servers.Most <= capacity.Least;
        return fitsAlways ? (servers.Text, places) : ($"min({servers.Text}, {capacity.Text})", $"max(0, {places})");
    }

    private IEnumerable<string> KeysOfNode(DraftNode node)
    {
        (string servers, string? queueLimit) = SplitCapacity(node);
        if (servers != "1")
        {
            yield return $"servers = {servers}";
        }

        if (node.IsSharing)
        {
            yield return "discipline = sharing";
        }

        if (node.Room?.WhenFull is WhenFull.Drop or WhenFull.Block)
        {
            yield return $"queueLimit = {queueLimit}";
        }

        if (node.Room?.WhenFull == WhenFull.Block)
        {
            yield return "whenFull = block";
        }

        if (node.Patience is { } patience)
        {
            yield return $"patience = {literals.Time(patience)}";
        }
    }

    /// <summary>One key with its value for each class, or null where that is the default.</summary>
    private sealed class Key
    {
        private readonly string?[] _byClass;

        public Key(IEnumerable<string?> byClass, bool mayBeCommon = true)
        {
            _byClass = [.. byClass];
            Common = mayBeCommon && Array.TrueForAll(_byClass, key => key == _byClass[0]) ? _byClass[0] : null;
        }

        public string? Common { get; }

        public string? Own(int index) => Common is null ? _byClass[index] : null;
    }
}
