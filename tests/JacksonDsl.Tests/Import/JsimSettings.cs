using System.Xml.Linq;

namespace JacksonDsl.Tests.Import;

/// <summary>The nested settings of JSIM's format.</summary>
internal static class JsimSettings
{
    public static XElement Zero => Of("ZeroServiceTimeStrategy");

    /// <summary>What a source has for a class that it does not make.</summary>
    public static XElement None => Of("ServiceTimeStrategy", new XElement("value", "null"));

    public static XElement RoundRobin => Of("RoundRobinStrategy");

    public static XElement Shortest => Of("ShortestQueueLengthRoutingStrategy");

    public static XElement Section(string type, params XElement[] settings) =>
        new("section", new XAttribute("className", type), settings.Select(AsParameter));

    public static XElement AsParameter(XElement setting) => new("parameter", setting.Attributes(), setting.Elements());

    public static XElement Of(string type, params XElement[] parts) =>
        new(
            "subParameter",
            new XAttribute("classPath", "jmt.engine." + type),
            new XAttribute("name", type.Split('.')[^1]),
            parts
        );

    public static XElement Named(string name, params XElement[] parts) =>
        new("subParameter", new XAttribute("name", name), parts);

    public static XElement Value(string name, object value) => Named(name, new XElement("value", value));

    public static XElement Exponential(object rate) => Time("Exponential", ("lambda", rate));

    public static XElement Time(string type, params (string Name, object Value)[] parameters) =>
        Of(
            "ServiceTimeStrategy",
            Of(type),
            Named("distrPar", [.. parameters.Select(each => Value(each.Name, each.Value))])
        );

    public static XElement Reneging(XElement time) => Of("Reneging", [.. time.Elements()]);

    public static XElement Probabilities(params (string Node, double Weight)[] ways)
    {
        IEnumerable<XElement> entries = ways.Select(way =>
            Of("EmpiricalEntry", Value("stationName", way.Node), Value("probability", way.Weight))
        );
        return Of("EmpiricalStrategy", Named("EmpiricalEntryArray", [.. entries]));
    }
}
