using Ikg;

[assembly: IkgPlugins("AddProblemPlugins")]
