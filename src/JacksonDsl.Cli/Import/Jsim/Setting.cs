using System.Xml.Linq;
using JacksonDsl.Cli.Import.Drafts;
using JacksonDsl.Cli.Import.Xml;

namespace JacksonDsl.Cli.Import.Jsim;

/// <summary>A section of a node, or one of the parameters nested in it. JMT builds a Java object from each.</summary>
internal sealed class Setting(XElement element)
{
    public XElement Element => element;

    public string Name => element.FindText("name") ?? "";

    /// <summary>The Java class without its package, which differs between versions.</summary>
    public string Type => (element.FindText("classPath") ?? element.FindText("className") ?? "").Split('.')[^1];

    public string Text => element.FindChild("value")?.Text() ?? "";

    public bool IsNull => Text == "null";

    public IEnumerable<Setting> Parts => element.Elements().Where(IsSetting).Select(part => new Setting(part));

    /// <summary>The first part with any of the names that versions of JMT give it.</summary>
    public Setting? Find(params string[] names) => Parts.FirstOrDefault(part => names.Contains(part.Name));

    public Setting Get(params string[] names) =>
        Find(names) ?? throw element.Refusal($"The {ForeignText.Quote(Type)} here lacks its '{names[0]}'.");

    /// <summary>
    /// In a list by class, each entry follows its class's name. A list without names is in their order.
    /// </summary>
    public Setting? FindFor(DraftClass jobClass)
    {
        if (element.FindChild("refClass") is null)
        {
            return Parts.ElementAtOrDefault(jobClass.Index);
        }

        XElement? name = element.Children("refClass").FirstOrDefault(each => each.Text() == jobClass.Name);
        return name?.ElementsAfterSelf().FirstOrDefault() is { } entry && IsSetting(entry) ? new Setting(entry) : null;
    }

    public Setting GetFor(DraftClass jobClass) =>
        FindFor(jobClass) ?? throw element.Refusal($"The {ForeignText.Quote(Name)} here has no entry for {jobClass}.");

    public NumberText AsNumber(string subject) => new(element, Text, subject);

    private static bool IsSetting(XElement part) => part.Name.LocalName is "parameter" or "subParameter";
}
