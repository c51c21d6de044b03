using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Reads the servers and service times of a queue or a delay, for the classes that come there.</summary>
internal sealed class StationReader(JsimNode node, IReadOnlyList<DraftClass> visitors, Remarks remarks)
{
    /// <summary>
    /// What some reader takes care of, or what changes nothing unless a refused setting stands beside it.
    /// </summary>
    private static readonly HashSet<string> KnownSettings =
    [
        "size",
        "dropStrategies",
        "retrialDistributions",
        "QueuePutStrategy",
        "NetStrategy",
        "Impatience",
        "maxJobs",
        "maxRunning",
        "numberOfVisits",
        "ServiceStrategy",
        "ServerStrategy",
        "PSStrategy",
        "serviceWeights",
        "PreemptiveStrategy",
        "classParallelism",
        "serverNames",
        "serversPerServerType",
        "serverCompatibilities",
        "schedulingPolicy",
    ];

    public void Read()
    {
        remarks.Attempt(ReadServers);
        foreach (DraftClass visitor in visitors)
        {
            remarks.Attempt(() => ReadTime(visitor));
        }

        foreach (Setting setting in node.Input.Parts.Concat(node.Service.Parts))
        {
            if (!KnownSettings.Contains(setting.Name))
            {
                ReportUnknown(setting);
            }
        }
    }

    private void ReadServers()
    {
        if (node.Kind == NodeKind.Delay)
        {
            node.Draft.Servers = double.PositiveInfinity;
            return;
        }

        node.Draft.Servers = node.Service.Get("maxJobs").AsNumber($"The number of servers at {node}").Limit();
        Setting? compatible = node.Service.Find("serverCompatibilities")?.Parts.FirstOrDefault();
        bool hasTypes = node.Service.Find("serverNames")?.Parts.Count() > 1;
        if (hasTypes || visitors.Any(visitor => compatible?.FindFor(visitor)?.Text == "false"))
        {
            throw node.Refusal($"{node} has servers of several types. In the language a node's servers are all alike.");
        }

        Setting? parallelism = node.Service.Find("classParallelism");
        foreach (DraftClass visitor in visitors)
        {
            if (parallelism?.FindFor(visitor)?.AsNumber($"The parallelism of {visitor} at {node}").Any() > 1)
            {
                throw node.Refusal(
                    $"A job of {visitor} takes several servers of {node}. In the language it takes one."
                );
            }
        }
    }

    private void ReadTime(DraftClass visitor)
    {
        Setting strategy = node.Service.Get("ServiceStrategy", "ServerStrategy").GetFor(visitor);
        string subject = $"service time of {visitor} at {node}";
        bool isDisabled = strategy.Type == "DisabledServiceTimeStrategy";
        if (isDisabled)
        {
            remarks.Warn(node.Draft, $"The {subject} is disabled, but such jobs come there. As in JMT, it is 0.");
        }

        bool isZero = isDisabled || strategy.Type == "ZeroServiceTimeStrategy";
        Distribution time = isZero ? Distribution.Zero : DistributionReader.Read(strategy, subject);
        if (time.Mean == 0)
        {
            time = Distribution.Zero;
        }
        else if (time.Shape is not null)
        {
            remarks.Warn(node.Draft, $"The {subject} is {time.Shape} in JMT. Only its mean and scv are kept.");
        }

        node.Draft.Visits[visitor.Index] = new Visit(time.Mean, time.Scv);
    }

    /// <summary>
    /// Later versions of JMT add settings. One that holds a time, such as a setup time, changes the answers.
    /// </summary>
    private void ReportUnknown(Setting setting)
    {
        string name = ForeignText.Quote(setting.Name);
        IEnumerable<XElement> parts = setting.Element.Descendants();
        if (parts.Any(part => part.FindText("name") == "distrPar"))
        {
            remarks.Refuse(setting.Element.Line(), $"{node} has the times {name}, which the language does not have.");
        }
        else if (parts.Any(part => part.Name.LocalName == "value" && part.Text() != "null"))
        {
            remarks.Warn(node.Draft, $"The setting {name} of {node} is not known, and is left out.");
        }
    }
}
