using Ikg;

[assembly: IkgPlugins("AddStandardPlugins")]
