using System.Globalization;
using System.Reflection;

namespace JacksonDsl.Tests.Support;

/// <summary>Calls a generated class by reflection, with arguments under their declared names.</summary>
internal sealed class GeneratedClass(Type type)
{
    public const BindingFlags Static = BindingFlags.Static | BindingFlags.Public | BindingFlags.NonPublic;

    public Type Type => type;

    public static GeneratedClass Of(string file) => Project.Of(file).LoadNetwork();

    public static object Read(object target, string name) =>
        target
            .GetType()
            .GetProperty(name, BindingFlags.Instance | BindingFlags.Public | BindingFlags.IgnoreCase)
            .GetValue(target);

    public static NodeMetrics Node(object analysis, int index)
    {
        PropertyInfo indexer = analysis.GetType().GetProperty("Item");
        return (NodeMetrics)
            indexer.GetValue(analysis, [Enum.ToObject(indexer.GetIndexParameters()[0].ParameterType, index)]);
    }

    /// <summary>Whether the result came from straight-line code, which leaves the general solver's field empty.</summary>
    public static bool IsUnrolled(object analysis) =>
        analysis
            .GetType()
            .GetFields(BindingFlags.Instance | BindingFlags.NonPublic)
            .Single(field => field.FieldType == typeof(NetworkAnalysis))
            .GetValue(analysis)
            is null;

    public dynamic Analyze(params (string Name, double Value)[] arguments) => Call("Analyze", arguments);

    public Network Model(params (string Name, double Value)[] arguments) => Call("Model", arguments);

    public dynamic Call(string method, params (string Name, double Value)[] arguments)
    {
        MethodInfo info = type.GetMethod(method, Static);
        ParameterInfo[] parameters = info.GetParameters();
        object[] values = [.. parameters.Select(parameter => parameter.DefaultValue)];
        foreach ((string name, double value) in arguments)
        {
            ParameterInfo parameter = Array.Find(parameters, item => item.Name == name)
                ?? parameters.Single(item => item.Name.StartsWith(name, StringComparison.Ordinal));
            values[parameter.Position] = Convert.ChangeType(
                value,
                Nullable.GetUnderlyingType(parameter.ParameterType) ?? parameter.ParameterType,
                CultureInfo.InvariantCulture
            );
        }

        return info.Invoke(null, BindingFlags.DoNotWrapExceptions, null, values, null);
    }
}
