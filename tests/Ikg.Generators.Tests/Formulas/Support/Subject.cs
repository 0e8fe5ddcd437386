using System.Reflection;

namespace Ikg.Generators.Tests.Formulas.Support;

/// <summary>A compiled plugin, and its scalar method at any parameters: the standard that generated code is held to.</summary>
internal sealed class Subject(Type type, int dimension, int alternative = 0)
{
    /// <summary>It keeps its default hyperparameters, so generated code that read them from it would be caught.</summary>
    public IFormula Plugin { get; init; } = (IFormula)Activator.CreateInstance(type)!;

    public int Dimension => dimension;

    public int Alternative => alternative;

    /// <summary>The scalar method of another instance, whose properties are set to the parameters.</summary>
    public Func<double[], double[], double> Scalar(double[] parameters)
    {
        object instance = Activator.CreateInstance(type)!;
        int next = instance is IKernel { IsRadial: true } ? dimension : 0;
        foreach (PropertyInfo property in type.GetProperties().Where(p => p.IsDefined(typeof(HyperparameterAttribute))))
        {
            object value = property.GetValue(instance) is double[] array
                ? parameters[next..(next += array.Length)]
                : parameters[next++];
            property.SetValue(instance, value);
        }

        return instance is IKernel kernel
            ? (x, y) => kernel.EvaluateAsWritten(parameters, x, y)
            : (x, _) => ((ICovariateFunction)instance).EvaluateAsWritten(alternative, x);
    }

    /// <summary>Values near the defaults, but not equal to them.</summary>
    public double[] DrawParameters(Random random) =>
        [.. Plugin.GetParameters(dimension).Select(parameter => parameter.Value * (0.8 + (0.4 * random.NextDouble())))];
}
