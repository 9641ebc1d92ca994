// Our own declaration of the part of this framework that Nook uses.
@interface UTType : NSObject
@property(readonly) NSString* identifier;
+ (instancetype)typeWithFilenameExtension:(NSString*)extension;
- (BOOL)conformsToType:(UTType*)type;
@end
extern UTType *const UTTypeFolder, *const UTTypeData;
