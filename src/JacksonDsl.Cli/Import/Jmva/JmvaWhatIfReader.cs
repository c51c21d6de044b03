using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;

namespace JacksonDsl.Cli.Import.Jmva;

/// <summary>Reads JMVA's what-if, which lists its values.</summary>
internal sealed class JmvaWhatIfReader(
    Draft draft,
    Roster<DraftClass> classes,
    Roster<DraftNode> nodes,
    Remarks remarks
)
{
    private const double LargestValue = 1e300;

    public WhatIf? Read(XElement root)
    {
        XElement[] elements = [.. root.Children("whatIf")];
        if (elements.Length > 1)
        {
            remarks.Warn(elements[1].Line(), "The model has several what-ifs, and all but the first are left out.");
        }

        return elements is [var first, ..] ? WhatIf.TryRead(draft, remarks, first.Line(), () => ReadOne(first)) : null;
    }

    private static Varied ReadKind(XElement element) =>
        element.Text("type") switch
        {
            "Customer Numbers" or "Number of Customers" => Varied.Customers,
            "Population Mix" => Varied.Mix,
            "Arrival Rates" => Varied.Rate,
            "Service Demands" => Varied.Demand,
            "Service Time" or "Think Time" => Varied.Time,
            "Number of Servers" => Varied.Servers,
            var other => throw element.Refusal($"Its type {ForeignText.Quote(other)} is not known."),
        };

    private WhatIf ReadOne(XElement element)
    {
        Varied varied = ReadKind(element);
        DraftClass? jobClass = classes.GetIfNamed(element.FindText("className"), element.Line());
        DraftNode? node = nodes.GetIfNamed(element.FindText("stationName"), element.Line());
        double scale = varied == Varied.Mix ? classes.All.Sum(each => each.Customers ?? 0) : 1;
        string[] texts = element.Text("values").TrimEnd(';').Split(';');
        double[] values = [.. texts.Select(text => scale * new NumberText(element, text, "A value").NotNegative())];
        if (!(values.Max() < LargestValue))
        {
            throw element.Refusal("Its values are too large.");
        }

        bool isWhole = varied is Varied.Mix or Varied.Servers || (varied == Varied.Customers && jobClass is not null);
        Spread spread = isWhole ? Spread.WholeThrough(values) : Spread.Even(values.Min(), values.Max(), values.Length);
        if (!isWhole && !Array.TrueForAll(values, spread.Meets))
        {
            remarks.Warn(element.Line(), "The what-if's values are uneven. The sweep spaces them evenly.");
        }

        return new WhatIf(varied, jobClass, node, spread);
    }
}
