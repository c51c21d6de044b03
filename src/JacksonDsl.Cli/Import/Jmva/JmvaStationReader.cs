using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;

namespace JacksonDsl.Cli.Import.Jmva;

/// <summary>Reads one station of a JMVA model.</summary>
internal sealed class JmvaStationReader(XElement element, DraftNode node, Roster<DraftClass> classes, Remarks remarks)
{
    private const double Tolerance = 1e-12;

    private readonly Dictionary<int, double[]> _times = [];

    private double Population => classes.All.Sum(jobClass => jobClass.Customers ?? 0);

    public void Read()
    {
        string kind = element.Name.LocalName;
        ReadVisits(isList: kind == "ldstation");
        switch (kind)
        {
            case "delaystation":
                node.Servers = double.PositiveInfinity;
                break;
            case "ldstation" when _times.Values.Any(times => times.Length > 1):
                ReadLoadDependence();
                break;
            case "prsstation" or "holstation" when node.Visits.Count > 1:
                throw element.Refusal($"{node} serves by priority. The language has no priorities.");

            // The LQNS dialect writes several servers as an ldstation with one time.
            case "listation"
            or "ldstation"
            or "prsstation"
            or "holstation":
                ReadServers();
                break;
            default:
                throw element.Refusal($"{node} is a {ForeignText.Quote(kind)}, a kind of station that is not known.");
        }

        // JMVA has no disciplines, and gives the product form's answer even where the classes' times differ.
        node.IsSharing = node.Visits.Count > 1 && !node.IsDelay;
    }

    private static bool AreClose(double one, double other) => Math.Abs(one - other) <= Tolerance * one;

    /// <summary>The number of servers, if the times fall as S, S/2, S/3 up to it and then stay.</summary>
    private static int? FindServers(double[] times)
    {
        int servers = times.Where((time, index) => AreClose(times[0], time * (index + 1))).Count();
        IEnumerable<bool> fits = times.Select((time, index) => AreClose(times[0], time * Math.Min(index + 1, servers)));
        return fits.Contains(false) ? null : servers;
    }

    /// <summary>The last time holds from there on, so its repeats say nothing.</summary>
    private static double[] WithoutRepeats(double[] times) =>
        times[..(Array.FindLastIndex(times, time => time != times[^1]) + 2)];

    private void ReadVisits(bool isList)
    {
        XElement?[] visits = ByClass(element.Child("visits"));
        XElement?[] times = ByClass(element.Child("servicetimes"));
        foreach (DraftClass jobClass in classes.All)
        {
            if (visits[jobClass.Index] is null && times[jobClass.Index] is null)
            {
                continue;
            }

            string subject = $"of {jobClass} at {node}";
            XElement visit = visits[jobClass.Index] ?? throw element.Refusal($"The visits {subject} are missing.");
            double count = new NumberText(visit, visit.Text(), $"The number of visits {subject}").NotNegative();
            if (count == 0)
            {
                continue;
            }

            XElement time = times[jobClass.Index] ?? throw element.Refusal($"The service time {subject} is missing.");
            string[] texts = isList ? time.Text().TrimEnd(';').Split(';') : [time.Text()];
            double[] list =
            [
                .. texts.Select(text => new NumberText(time, text, $"The service time {subject}").NotNegative()),
            ];
            _times[jobClass.Index] = WithoutUnusedZeros(list);
            node.Visits[jobClass.Index] = new Visit(list[0]) { Count = count };
        }
    }

    private double[] WithoutUnusedZeros(double[] times)
    {
        int given = Array.FindLastIndex(times, time => time > 0) + 1;
        return given > 0 && given >= Population ? times[..given] : times;
    }

    /// <summary>Matches entries to classes by name, or else by order, as JMVA does.</summary>
    private XElement?[] ByClass(XElement list)
    {
        XElement[] entries = [.. list.Elements()];
        DraftClass?[] named = Array.ConvertAll(entries, entry => classes.Find(entry.FindText("customerclass")));
        if (!named.Contains(null) && named.Distinct().Count() == named.Length)
        {
            return [.. classes.All.Select(jobClass => entries.ElementAtOrDefault(Array.IndexOf(named, jobClass)))];
        }

        return entries.Length == classes.All.Count
            ? entries
            : throw list.Refusal($"The '{list.Name.LocalName}' of {node} do not match the model's classes.");
    }

    private void ReadServers()
    {
        node.Servers = new NumberText(
            element,
            element.FindText("servers") ?? "1",
            $"The number of servers at {node}"
        ).Limit();
        if (node.Servers > 1 && !node.IsDelay && classes.All.Any(jobClass => jobClass.IsClosed))
        {
            remarks.Warn(
                node,
                $"JMVA approximates the servers of {node} in a model with closed classes. "
                    + "Here they are solved as they are, so the figures differ from JMVA's."
            );
        }
    }

    private void ReadLoadDependence()
    {
        List<double[]> lists = [.. _times.Values.Where(times => times.Any(time => time > 0))];
        if (lists.Exists(times => times.Contains(0)))
        {
            throw element.Refusal($"{node} has a service time of 0 for some number of jobs. Give it a time above 0.");
        }

        if (lists.Exists(times => times.Length < Population))
        {
            remarks.Warn(node, $"{node} lists fewer times than there are jobs. Its last time holds from there on.");
        }

        int?[] servers = [.. lists.Select(FindServers).Distinct()];
        if (servers is [] or [not null])
        {
            node.Servers = servers.SingleOrDefault() ?? 1;
            return;
        }

        double[] first = WithoutRepeats(lists[0]);
        if (!_times.Values.All(times => WithoutRepeats(times).SequenceEqual(first)))
        {
            throw element.Refusal(
                $"{node} is load dependent, with other times for each class. "
                    + "In the language such a node serves all classes alike."
            );
        }

        node.TimesByJobs = first;
    }
}
