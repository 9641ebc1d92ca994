// What GNUstep lacks, as we understand Apple's headers. A mistake here would go unnoticed until a Mac builds the code.
#import <AppKit/AppKit.h>

@interface NSScreen (Missing)
@property(readonly) NSRect auxiliaryTopLeftArea, auxiliaryTopRightArea;
@property(readonly) NSEdgeInsets safeAreaInsets;
@end

extern NSString *const NSWorkspaceActiveSpaceDidChangeNotification, *const NSWorkspaceDidActivateApplicationNotification;

@interface NSApplication (Missing)
@property(readonly) NSUInteger currentSystemPresentationOptions;
@end

enum { NSHapticFeedbackPatternAlignment, NSHapticFeedbackPerformanceTimeNow };
@interface NSHapticFeedbackManager : NSObject
+ (instancetype)defaultPerformer;
- (void)performFeedbackPattern:(NSInteger)pattern performanceTime:(NSUInteger)time;
@end

typedef NSUInteger NSURLBookmarkCreationOptions, NSURLBookmarkResolutionOptions;
extern const NSUInteger NSURLBookmarkCreationWithSecurityScope;
@interface NSURL (Missing)
- (NSData*)bookmarkDataWithOptions:(NSURLBookmarkCreationOptions)options includingResourceValuesForKeys:(NSArray*)keys relativeToURL:(NSURL*)base error:(NSError**)error;
+ (instancetype)URLByResolvingBookmarkData:(NSData*)data options:(NSURLBookmarkResolutionOptions)options relativeToURL:(NSURL*)base bookmarkDataIsStale:(BOOL*)stale error:(NSError**)error;
- (BOOL)startAccessingSecurityScopedResource;
- (void)stopAccessingSecurityScopedResource;
@end

@interface NSFileManager (Missing)
- (BOOL)trashItemAtURL:(NSURL*)url resultingItemURL:(NSURL**)result error:(NSError**)error;
@end

extern NSString* const NSPasteboardNameDrag;
@protocol NSDraggingSource
@end
@protocol NSFilePromiseProviderDelegate
@end
@class NSDraggingSession;
#define NSEventTypeLeftMouseDragged NSLeftMouseDragged

@interface NSPasteboard (Missing)
- (NSArray*)readObjectsForClasses:(NSArray*)classes options:(NSDictionary*)options;
@end

@interface NSFilePromiseProvider : NSObject
@property(strong) id userInfo;
- (instancetype)initWithFileType:(NSString*)type delegate:(id<NSFilePromiseProviderDelegate>)delegate;
- (NSArray*)writableTypesForPasteboard:(NSPasteboard*)pasteboard;
- (NSPasteboardWritingOptions)writingOptionsForType:(NSString*)type pasteboard:(NSPasteboard*)pasteboard;
- (id)pasteboardPropertyListForType:(NSString*)type;
@end

@interface NSFilePromiseReceiver : NSObject
@property(readonly, copy) NSArray *fileNames, *fileTypes;
+ (NSArray*)readableDraggedTypes;
- (void)receivePromisedFilesAtDestination:(NSURL*)folder options:(NSDictionary*)options operationQueue:(NSOperationQueue*)queue reader:(void (^)(NSURL*, NSError*))reader;
@end

@interface NSDraggingItem : NSObject
- (instancetype)initWithPasteboardWriter:(id)writer;
- (void)setDraggingFrame:(NSRect)frame contents:(id)contents;
@end

@interface NSView (Missing)
- (NSDraggingSession*)beginDraggingSessionWithItems:(NSArray*)items event:(NSEvent*)event source:(id<NSDraggingSource>)source;
@end

#define NSVisualEffectMaterialHUDWindow NSVisualEffectMaterial(13)

@interface NSImage (Missing)
+ (instancetype)imageWithSize:(NSSize)size flipped:(BOOL)flipped drawingHandler:(BOOL (^)(NSRect))handler;
@end

// Linux has these fields of `struct stat` under other names, or not at all.
#define st_mtimespec st_mtim
#define st_birthtimespec st_ctim
#define st_ctimespec st_ctim
