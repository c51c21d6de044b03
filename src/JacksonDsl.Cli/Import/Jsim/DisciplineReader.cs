using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Reads the order in which a queue serves. It needs the servers and the times.</summary>
internal sealed class DisciplineReader(
    JsimModel model,
    JsimNode node,
    IReadOnlyList<DraftClass> visitors,
    Remarks remarks
)
{
    private const string ByPriority = "Priority";

    private static readonly Dictionary<string, string> Titles = new()
    {
        ["Head"] = "last come, first served (LCFS)",
        ["Rand"] = "in random order",
        ["LCFSPR"] = "last come, first served with preemption (LCFS-PR)",
        ["SJF"] = "the shortest job first (SJF)",
        ["LJF"] = "the longest job first (LJF)",
        ["SEPT"] = "the shortest expected time first (SEPT)",
        ["LEPT"] = "the longest expected time first (LEPT)",
        ["SRPT"] = "the shortest remaining time first (SRPT)",
        ["DPS"] = "by discriminatory processor sharing (DPS)",
        ["GPS"] = "by generalized processor sharing (GPS)",
    };

    public void Read()
    {
        if (node.Input.Parts.Where(IsForTaking).FirstOrDefault(part => part.Type != "FCFSstrategy") is { } taking)
        {
            throw Unsupported($"by {ForeignText.Quote(taking.Type)}");
        }

        if (node.Draft.IsDelay)
        {
            return;
        }

        if (node.Service.Type == "PSServer")
        {
            ReadSharing();
        }
        else
        {
            ReadOrder();
        }
    }

    private static bool IsForTaking(Setting part) =>
        part.Element.Attribute("classPath")?.Value.Contains("QueueGetStrategies", StringComparison.Ordinal) == true;

    private static string TitleOf(string rule) => Titles.GetValueOrDefault(rule) ?? $"by {ForeignText.Quote(rule)}";

    private void ReadSharing()
    {
        node.Draft.IsSharing = true;

        // Versions differ in which section holds it.
        Setting? limit = node.Service.Find("maxRunning") ?? node.Input.Find("maxRunning");
        double running = limit?.AsNumber($"The most jobs in service at {node}").Limit() ?? double.PositiveInfinity;
        if (double.IsFinite(running))
        {
            throw Unsupported($"by sharing among at most {Numbers.Count(running, "job")} (limited processor sharing)");
        }

        // Old versions have only equal sharing.
        string rule = node.Service.Find("PSStrategy") is { } strategies ? ReadRule(strategies) : "EPS";
        bool isEqual = rule switch
        {
            "EPS" => true,
            "DPS" => visitors.Select(ReadWeight).Distinct().Count() == 1,
            "GPS" => visitors.Count == 1,
            _ => false,
        };
        if (!isEqual)
        {
            throw Unsupported(TitleOf(rule));
        }
    }

    private double ReadWeight(DraftClass visitor) =>
        node.Service.Get("serviceWeights").GetFor(visitor).AsNumber($"The weight of {visitor} at {node}").Any();

    private void ReadOrder()
    {
        string rule = ReadRule(node.Input.Get("QueuePutStrategy", "NetStrategy"));
        switch (rule)
        {
            // Among equals, the first to come is never preempted.
            case "Tail" or "FCFSPR":
                break;
            case "Head" or "Rand":
                WarnOfOrder(rule, "first come, first served", keepsMeans: AreJobsAlike());
                break;
            case "LCFSPR" when node.Draft.Servers == 1:
                node.Draft.IsSharing = true;
                bool isExponential = node.Draft.Visits.Values.All(visit => visit.Scv == 1);
                WarnOfOrder(rule, "processor sharing", keepsMeans: AreJobsAlike() && isExponential);
                break;
            default:
                throw Unsupported(TitleOf(rule));
        }
    }

    /// <summary>The rule that all visitors have. Priorities that are all the same change nothing.</summary>
    private string ReadRule(Setting strategies)
    {
        string[] types = [.. visitors.Select(visitor => strategies.GetFor(visitor).Type)];
        bool usesPriority = Array.Exists(types, type => type.EndsWith(ByPriority, StringComparison.Ordinal));
        if (usesPriority && visitors.Select(visitor => model.PriorityOf(visitor.Index)).Distinct().Count() > 1)
        {
            throw node.Refusal($"{node} serves by priority. The language has no priorities.");
        }

        string[] rules = [.. types.Select(type => type.Split("Strategy")[0]).Distinct()];
        return rules is [var rule] ? rule : throw Unsupported("each class in another order");
    }

    /// <summary>Then it makes no difference to the counts which job is taken next.</summary>
    private bool AreJobsAlike() =>
        visitors is [var only] && node.Input.Find("Impatience")?.FindFor(only)?.Parts.Any() != true;

    private void WarnOfOrder(string rule, string replacement, bool keepsMeans)
    {
        string effect = keepsMeans
            ? "That keeps the means, but not the percentiles."
            : "That changes the percentiles, and here it can shift the means too.";
        remarks.Warn(node.Draft, $"In JMT, {node} serves {TitleOf(rule)}. Here it is {replacement}. {effect}");
    }

    private ImportException Unsupported(string how) =>
        node.Refusal($"{node} serves {how}. The language serves in order of arrival, or shares equally.");
}
