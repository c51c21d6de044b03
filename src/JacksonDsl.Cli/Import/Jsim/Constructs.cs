using System.Xml.Linq;
using JacksonDsl.Cli.Import.Xml;
using JacksonDsl.Formatting;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>Names the nodes and regions that the language has no words for, whether or not jobs come there.</summary>
internal static class Constructs
{
    private static readonly Dictionary<string, string> BySection = new()
    {
        ["Fork"] = "is a fork. The language has no fork-join.",
        ["Join"] = "is a join. The language has no fork-join.",
        ["Semaphore"] = "is a semaphore. The language has no fork-join.",
        ["Storage"] = "is a place. The language has no Petri nets.",
        ["Store"] = "is a place. The language has no Petri nets.",
        ["Enabling"] = "is a transition. The language has no Petri nets.",
    };

    public static void Refuse(JsimModel model, Remarks remarks)
    {
        foreach (JsimNode node in model.Nodes.Where(node => node.Kind == NodeKind.Unsupported))
        {
            remarks.Refuse(node.Draft.Line, $"{node} {Describe(node.SectionTypes)}");
        }

        foreach (XElement region in model.Sim.Children("blockingRegion"))
        {
            IEnumerable<string> nodes = region.Children("regionNode").Select(node => node.FindText("nodeName") ?? "");
            remarks.Refuse(
                region.Line(),
                $"{ForeignText.Quote(region.FindText("name") ?? "")} is a finite capacity region around "
                    + $"{Prose.List(nodes.Select(ForeignText.Quote).DefaultIfEmpty("no node"))}. "
                    + "The language limits only the jobs at one node."
            );
        }
    }

    private static string Describe(string[] sections)
    {
        if (Array.Find(sections, BySection.ContainsKey) is { } known)
        {
            return BySection[known];
        }

        string parts = Prose.List(sections.Select(ForeignText.Quote).DefaultIfEmpty("no sections"));
        return $"is made of {parts}. The language has no such node.";
    }
}
